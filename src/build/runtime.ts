// Lists the declarations that a compiled module may need, each as TypeScript and as JavaScript. So
// `twinlex compile` can pick those that a dialect uses, with no compiler or bundler at hand.
import { mkdirSync, writeFileSync } from "node:fs";
import ts from "typescript";
import type { Declaration } from "../compile/module.js";

const ENTRY = "src/compile/runtime/index.ts";

/** Whether the node lies between a variable's name and its statement, as in `const [a, b] = …`. */
const isInVariable = (node: ts.Node): boolean =>
  ts.isBindingElement(node) ||
  ts.isBindingName(node) ||
  ts.isVariableDeclaration(node) ||
  ts.isVariableDeclarationList(node);

/** The top-level statement that declares what an identifier names, if one does. */
function homeOf(name: ts.Identifier, checker: ts.TypeChecker): ts.Node | undefined {
  let symbol = ts.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
  if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
  let node: ts.Node | undefined = symbol?.declarations?.[0];
  while (node && isInVariable(node)) node = node.parent;
  return node?.parent && ts.isSourceFile(node.parent) ? node : undefined;
}

export function buildRuntime(): void {
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
  const program = ts.createProgram([ENTRY], options);
  const checker = program.getTypeChecker();
  const homes = new Map<string, ts.Node>();
  const uses = new Map<ts.Node, Set<string>>();

  function follow(statement: ts.Node): void {
    const used = new Set<string>();
    uses.set(statement, used);
    statement.forEachChild(function visit(node: ts.Node): void {
      node.forEachChild(visit);
      if (!ts.isIdentifier(node)) return;
      const home = homeOf(node, checker);
      if (home === undefined) return;
      if ((homes.get(node.text) ?? home) !== home) {
        throw new Error(`A compiled module would declare "${node.text}" twice. Rename one.`);
      }
      homes.set(node.text, home);
      used.add(node.text);
      if (!uses.has(home)) follow(home);
    });
  }
  follow(program.getSourceFile(ENTRY) as ts.Node);

  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const target = { target: ts.ScriptTarget.ES2022, useDefineForClassFields: false };
  const declarations = program.getSourceFiles().flatMap((file) =>
    file.statements
      .filter((statement) => uses.has(statement))
      .map((statement): Declaration => {
        const printed = printer.printNode(ts.EmitHint.Unspecified, statement, file);
        const typed = printed.replace(/^export /, "");
        return {
          names: [...homes.keys()].filter((name) => homes.get(name) === statement),
          uses: [...(uses.get(statement) ?? [])],
          ts: typed,
          js: ts.transpile(typed, target).trim(),
        };
      }),
  );
  mkdirSync("dist/compile", { recursive: true });
  writeFileSync("dist/compile/runtime.json", JSON.stringify(declarations));
}
