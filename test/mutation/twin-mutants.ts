// One-place faults in the source of the twins.
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import ts from "typescript";

const swaps = {
  "===": "!==",
  "!==": "===",
  "<": "<=",
  "<=": "<",
  ">": ">=",
  ">=": ">",
  "&&": "||",
  "||": "&&",
  "+": "-",
  "-": "+",
};

function replacementsOf(node, source) {
  if (ts.isBinaryExpression(node)) {
    const { left, operatorToken, right } = node;
    const operator = operatorToken.getText(source);
    const sides =
      operator === "&&" || operator === "||"
        ? [left, right].map((side) => side.getText(source))
        : [];
    return [
      ...sides,
      ...(operator in swaps
        ? [`${left.getText(source)} ${swaps[operator]} ${right.getText(source)}`]
        : []),
    ];
  }
  if (ts.isNumericLiteral(node)) return [1, -1].map((step) => `(${Number(node.text) + step})`);
  if (ts.isStringLiteral(node) && node.text !== "" && !ts.isPropertyAssignment(node.parent)) {
    return [...new Set([node.text.slice(1), node.text.slice(0, -1)])].map((text) =>
      JSON.stringify(text),
    );
  }
  if (ts.isIfStatement(node) && node.elseStatement === undefined) return [";"];
  return [];
}

/** Each has the `file` that it is in, a `name`, and `code` that defines `twins.reference`. */
export function twinMutants() {
  const entryPoints = [fileURLToPath(new URL("../../src/reference.ts", import.meta.url))];
  const [{ text }] = buildSync({
    entryPoints,
    bundle: true,
    write: false,
    format: "iife",
    globalName: "twins",
  }).outputFiles;
  const source = ts.createSourceFile("twins.js", text, ts.ScriptTarget.Latest, true);
  const headings = [...text.matchAll(/\/\/ src\/(.*)/g)];
  const mutants = [];
  const visit = (node) => {
    const [start, end] = [node.getStart(source), node.end];
    const file = headings.findLast(({ index }) => index < start)?.[1] ?? "";
    // `undefined` is bundled as `void 0`, and the checks of arguments say nothing about tokens.
    if (ts.isVoidExpression(node) || /^assert/.test(node.getText(source))) return;
    if (ts.isThrowStatement(node) || (ts.isIfStatement(node) && /throw/.test(node.getText(source))))
      return;
    for (const replacement of /^dialects\/.*reference/.test(file)
      ? replacementsOf(node, source)
      : []) {
      const line = text.slice(text.lastIndexOf("\n", start) + 1, text.indexOf("\n", start)).trim();
      const name = `${file}: ${line}   ${text.slice(start, end).split("\n")[0]} → ${replacement}`;
      mutants.push({
        file,
        name,
        code: () => text.slice(0, start) + replacement + text.slice(end),
      });
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return mutants;
}
