/** Inputs that overflow the stack of a regular expression, or tempt a lexer to read them twice. */
const shapes = {
  "one name": ["", "a", ""],
  "one name of 中": ["", "中", ""],
  spaces: ["", " ", "a"],
  "em spaces": ["", "\u2003", "a"],
  digits: ["", "1", "."],
  "a string of escapes": ['"', "\\n", '"'],
  "a string of Unicode escapes": ['"', "\\u0041", '"'],
  "a string of byte escapes": ['"', "\\xc3\\xa9", '"'],
  "a string of emoji": ['"', "😀", '"'],
  "doubled quotes": ['r"', '""', '"'],
  "an open string": ['"', "a\\\\", ""],
  "an open single-quoted string": ["'", "a", ""],
  "an open raw string": ["r'", "a''", ""],
  "an open block string": ['"""', 'a"', ""],
  "an open block comment": ["---", "a--", ""],
  "a -- comment": ["--", "a\r", ""],
  "a // comment": ["//", "a\r", ""],
  "open angle brackets": ["", "<a", ""],
  "a-a-a": ["", "a-", "-"],
  "a.a.a": ["", "a.", "a:"],
  "|aaa": ["|", "a", ""],
  "| and spaces": ["|", " ", "a"],
  "one line of short tokens": ["", "a + 1 ", ""],
};

export function* hugeInputs(length) {
  for (const [name, [before, unit, after]] of Object.entries(shapes)) {
    yield [name, before + unit.repeat(length / unit.length) + after];
  }
}
