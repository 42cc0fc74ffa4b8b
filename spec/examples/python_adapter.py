"""CPython 3.11's `tokenize` behind the fuzz protocol, with the kinds of python.ts. Offsets count code points."""
import io, itertools, json, re, sys, tokenize

KINDS = {"NAME": "Name", "NUMBER": "Number", "STRING": "String", "OP": "Operator", "NEWLINE": "Newline",
         "INDENT": "Indent", "DEDENT": "Dedent", "ENDMARKER": "EOF", "ERRORTOKEN": "Invalid"}
BRACKETS = {**dict.fromkeys("([{", "Open"), **dict.fromkeys(")]}", "Close")}

def answer(text):
    # The mark is skipped as a file is decoded, before `tokenize` sees it.
    mark = int(text.startswith("\ufeff"))
    lines = io.StringIO(text[mark:], newline="\n").readlines()
    if any(re.fullmatch(r"[ \t\f]*\\\r?\n", line) for line in lines):
        # The module and the compiler's own tokenizer measure such a line's indentation differently.
        return {"skip": "a line with only a backslash"}
    starts = list(itertools.accumulate(map(len, lines), initial=mark))
    tokens, depth = [], 0
    try:
        for token in tokenize.generate_tokens(iter(lines).__next__):
            name = tokenize.tok_name[token.type]
            if name in ("COMMENT", "NL"):
                continue
            if token.start[0] < token.end[0] == len(lines) and lines[-1].lstrip().startswith("#"):
                # The module takes such a last line for a comment, and supplies no NEWLINE.
                return {"skip": "a string that ends on a last line like a comment"}
            kind = BRACKETS.get(token.string, "Operator") if name == "OP" else KINDS[name]
            start, end = (starts[line - 1] + column for line, column in (token.start, token.end))
            # In the dialect an Indent is empty, and so is all that the end of input supplies.
            if kind == "Indent":
                start = end
            elif token.string == "" and (kind != "Dedent" or not token.line):
                start = end = len(text)
            tokens.append({"kind": kind, "start": start, "end": end})
            depth += (kind == "Open") - (kind == "Close")
            if depth < 0:
                break
    except (tokenize.TokenError, IndentationError) as error:
        if depth == 0:
            return {"error": str(error)}
    # The dialect leaves such a mistake to a parser, and no Python program has it.
    return {"skip": "unbalanced brackets"} if depth else {"tokens": tokens}

for line in sys.stdin:
    print(json.dumps(answer(json.loads(line)["input"])), flush=True)
