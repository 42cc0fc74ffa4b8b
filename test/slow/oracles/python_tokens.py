"""Prints, for each file of the standard library, its text and CPython's tokens as a line of JSON."""
import io, json, pathlib, sys, sysconfig, tokenize

root = pathlib.Path(sysconfig.get_path("stdlib"))
paths = sorted(path for path in root.rglob("*.py") if "site-packages" not in path.parts)
UNCOUNTED = (tokenize.COMMENT, tokenize.NL)

for path in paths[:: int(sys.argv[1])]:
    try:
        text = path.read_bytes().decode("utf-8-sig")
        found = list(tokenize.generate_tokens(io.StringIO(text, newline="\n").readline))
    except (UnicodeDecodeError, SyntaxError, tokenize.TokenError):
        continue  # CPython's own tests have files that are faulty on purpose.
    tokens = [[tokenize.tok_name[t.type], t.string, *t.start] for t in found if t.type not in UNCOUNTED]
    print(json.dumps({"path": str(path.relative_to(root)), "text": text, "tokens": tokens}))
