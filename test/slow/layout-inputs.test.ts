// Measures the derived inputs of a layout: how many one-line faults in a hand-written pass they find.
import fc from "fast-check";
import {
  charOf,
  defineDialect,
  delimited,
  indentation,
  restOfLine,
  runOf,
  seq,
  skip,
  token,
} from "twinlex";
import { derivedInputs } from "twinlex/analysis";
import { regex } from "twinlex/regex";
import ts from "typescript";
import { expect, test } from "vitest";
import { seeded } from "../support.js";

const rules = {
  blanks: skip(runOf(" \t\f")),
  comment: skip(seq("#", restOfLine), { kind: "Comment" }),
  joined: skip("\\\n", { kind: "Joined" }),
  newline: token("Newline", regex(/\r?\n/)),
  name: token("Name", runOf(/[a-z]/)),
  string: token("String", delimited("`")),
  open: token("Open", charOf("([")),
  close: token("Close", charOf(")]")),
};
const flat = defineDialect({ id: "flat", end: null, rules });
const layout = indentation({
  newline: "Newline",
  indent: "Indent",
  dedent: "Dedent",
  open: ["Open"],
  close: ["Close"],
});
const blocks = defineDialect({ id: "blocks", end: null, rules, layout });

const PASS = String.raw`(tokens, length) => {
  const out = [];
  const stack = [{ width: 0, count: 0 }];
  let depth = 0;
  let inLine = false;
  let inMargin = true;
  let width = 0;
  let count = 0;
  for (const { kind, error, text, start } of tokens) {
    if (kind === "ByteOrderMark") continue;
    if (kind === "Newline" && depth > 0) continue;
    if (kind === "Newline" || (kind === "Joined" && !inLine)) {
      if (inLine) out.push(kind + start);
      inLine = false;
      inMargin = true;
      width = 0;
      count = 0;
      continue;
    }
    if (kind === "Whitespace" && inMargin) {
      for (const character of text) {
        if (character === "\t") width += 8 - (width % 8);
        else width += 1;
        count += 1;
        if (character === "\f") {
          width = 0;
          count = 0;
        }
      }
    }
    if (kind === "Whitespace" || kind === "Comment" || kind === "Joined") continue;
    if (!inLine) {
      while (stack.length > 1 && width <= stack[stack.length - 2].width) {
        stack.pop();
        out.push("Dedent" + start);
      }
      const top = stack[stack.length - 1];
      if (width > top.width) {
        stack.push({ width, count });
        out.push("Indent" + start);
        if (count <= top.count) out.push("mixed-indentation" + start);
      } else if (width === top.width) {
        if (count !== top.count) out.push("mixed-indentation" + start);
      } else if (width !== top.forgiven) {
        top.forgiven = width;
        out.push("inconsistent-dedent" + start);
      }
    }
    inLine = true;
    inMargin = false;
    if (kind === "Open") depth += 1;
    if (kind === "Close" && depth > 0) depth -= 1;
    out.push((error ?? kind) + start);
  }
  if (inLine) out.push("Newline" + length);
  for (let level = 1; level < stack.length; level += 1) out.push("Dedent" + length);
  return out;
}`;

const swaps = {
  "===": ["!==", ">=", "<="],
  "!==": ["===", "<", ">"],
  "<": ["<=", ">"],
  "<=": ["<", "==="],
  ">": [">=", "!=="],
  "&&": ["||"],
  "||": ["&&"],
  "-": ["+"],
  "+=": ["=", "-="],
  "-=": ["=", "+="],
  "%": ["*"],
};

/** The pass with each of its operators, numbers, conditions and statements changed in turn. */
function faultsOf(code) {
  const source = ts.createSourceFile("pass.js", code, ts.ScriptTarget.Latest, true);
  const faults = [];
  const put = (node, ...texts) => {
    const start = node.getStart();
    const line = code.split("\n")[source.getLineAndCharacterOfPosition(start).line].trim();
    for (const text of texts)
      faults.push({
        name: `${line}   ${node.getText()} → ${text}`,
        code: code.slice(0, start) + text + code.slice(node.end),
      });
  };
  const visit = (node) => {
    if (ts.isBinaryExpression(node)) {
      const operator = node.operatorToken.getText();
      put(node.operatorToken, ...(swaps[operator] ?? []));
      if (operator === "&&" || operator === "||")
        put(node, node.left.getText(), node.right.getText());
    }
    if (ts.isNumericLiteral(node))
      put(node, `(${Number(node.text) + 1})`, `(${Number(node.text) - 1})`);
    if (/^(true|false)$/.test(node.getText())) put(node, `!${node.getText()}`);
    if (ts.isIfStatement(node)) put(node.expression, "true", "false");
    if (ts.isWhileStatement(node)) put(node.getFirstToken(), "if");
    if (ts.isContinueStatement(node) || (ts.isExpressionStatement(node) && node.parent !== source))
      put(node, ";");
    ts.forEachChild(node, visit);
  };
  visit(source);
  return faults;
}

/** A faulty loop throws once it has given too much. */
const compiled = (code) =>
  new Function(
    `return ${code.replace("const out = [];", "const out = []; out.push = (each) => { if (out.length > 1e4) throw 0; out[out.length] = each; };")}`,
  )();

const casesOf = (inputs) =>
  inputs.map((input) => ({
    input,
    tokens: flat.tokenize(input, { trivia: true }),
    wanted: blocks
      .tokenize(input)
      .map(({ kind, error, start }) => (error ?? kind) + start)
      .join(),
  }));

const failureOf = (pass, cases) =>
  cases.find(({ input, tokens, wanted }) => {
    try {
      return pass(tokens, input.length).join() !== wanted;
    } catch {
      return true;
    }
  })?.input;

test("the derived inputs find at least 95% of the faults that change any tokens", () => {
  const derived = casesOf([...derivedInputs(blocks)]);
  const pieces = [
    "\ufeff",
    "\n",
    "\n",
    "\na",
    "\n a",
    "\n  a",
    "\n   a",
    "\n\ta",
    " ",
    "    ",
    "\t",
    "\f",
    "a",
    "#",
    "\\\n",
    "(",
    ")",
    "`",
  ];
  const random = casesOf(
    fc.sample(
      fc.string({ unit: fc.constantFrom(...pieces), maxLength: 20, size: "max" }),
      seeded(20_000),
    ),
  );
  expect(failureOf(compiled(PASS), [...derived, ...random])).toBeUndefined();

  const faults = faultsOf(PASS);
  const unseen = faults.filter(({ code }) => failureOf(compiled(code), derived) === undefined);
  // A fault that random texts do not show either is taken to change nothing.
  const missed = unseen.filter(({ code }) => failureOf(compiled(code), random) !== undefined);
  const found = faults.length - unseen.length;
  console.log(
    `${derived.length} inputs found ${found} of ${faults.length} faults; random texts show ${missed.length} more.`,
  );
  expect(found).toBeGreaterThan(150);
  expect(
    found / (found + missed.length),
    missed.map(({ name }) => name).join("\n"),
  ).toBeGreaterThanOrEqual(0.95);
});
