"""A route lexer in Python that speaks the fuzz protocol. Its offsets count code points."""
import json, re, sys, unicodedata

SYMBOLS = {"{": "LeftBrace", "}": "RightBrace", ":": "Colon", "|": "Pipe",
           ",": "Comma", "?": "Question", "*": "Asterisk", "-": "SingleDash"}
RULES = [(None, r"\A\ufeff|[ \t\r\n]+"), ("EndOfOptions", r"--(?![\S\x1c-\x1f])"), ("DoubleDash", "--"),
         *((kind, re.escape(symbol)) for symbol, kind in SYMBOLS.items()),
         ("Invalid", r"<[^>]*>?|w+(-w+)*(--[w-]*|-(?!w))"), ("Identifier", "w+(-w+)*"), ("Invalid", "(?s).")]

def is_word(c):
    return c == "_" or ord(c) <= 0xFFFF and (c.isalpha() or unicodedata.category(c) == "Nd")

def tokenize(source):
    masked = "".join("w" if is_word(c) else c for c in source)
    at = 0
    while at < len(source):
        kind, match = next((k, m) for k, rule in RULES if (m := re.compile(rule).match(masked, at)))
        if kind:
            yield {"kind": kind, "start": at, "end": match.end()}
        at = match.end()
    yield {"kind": "EndOfInput", "start": at, "end": at}

for line in sys.stdin:
    print(json.dumps({"tokens": list(tokenize(json.loads(line)["input"]))}), flush=True)
