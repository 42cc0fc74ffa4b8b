// What an editor shows of the built package.
import { readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { entries, root } from "../cli/run.js";

const file = `${root}editor.ts`;
const code = `${entries.map((entry, index) => `import * as entry${index} from "${entry}";`).join("\n")}
import { defineDialect, dialect, skip, token } from "twinlex";
import { uexl } from "twinlex/uexl";
const tokens = uexl.tokenize("a");
const whole = dialect("chronos-extended");
const own = defineDialect({ id: "own", rules: { space: skip(" "), a: token("A", "a") } }).tokenize("");
uexl.tokenize("a", { triva: true });
dialect("/*id*/");
uexl.extend({ remove: ["/*remove*/"], before: "/*before*/", replace: { /*replace*/ } });
`;
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getScriptFileNames: () => [file],
  getScriptVersion: () => "1",
  getScriptSnapshot: (name) =>
    ts.ScriptSnapshot.fromString(name === file ? code : readFileSync(name, "utf8")),
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.NodeNext,
    skipLibCheck: true,
    types: [],
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

test.each([
  ["tokens", "UexlToken[]"],
  ["whole", "ChronosExtended"],
  ["own", '(KindToken<"A"> | InvalidToken<"invalid-character"> | KindToken<"EOF">)[]'],
])("hovering %s shows %s", (name, type) => {
  const { displayParts } = service.getQuickInfoAtPosition(file, code.indexOf(`${name} =`));
  const members = (text) =>
    text
      .replace(/entry\d+\./g, "")
      .replace(/^\(|\)\[\]$/g, "")
      .split(" | ")
      .sort();
  expect(members(ts.displayPartsToString(displayParts).replace(`const ${name}: `, ""))).toEqual(
    members(type),
  );
});

test("a misspelt option is the only error, and a short one", () => {
  const messages = service
    .getSemanticDiagnostics(file)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
  expect(messages).toEqual([expect.stringContaining("Did you mean to write 'trivia'?")]);
  expect(messages[0].length).toBeLessThan(200);
});

test.each([
  ["id", "uexl-2026"],
  ["remove", "pipe"],
  ["before", "pipe"],
  ["replace", "pipe"],
])("at %s it offers %s", (place, name) => {
  const offers = service.getCompletionsAtPosition(file, code.indexOf(`/*${place}*/`));
  expect(offers.entries.map((each) => each.name)).toContain(name);
});

test("every export, and every member of one, has a doc comment", () => {
  const program = service.getProgram();
  const checker = program.getTypeChecker();
  const isOurs = (symbol) =>
    symbol.declarations?.[0]?.getSourceFile().fileName.startsWith(`${root}dist`);
  const isBare = (symbol) => isOurs(symbol) && symbol.getDocumentationComment(checker).length === 0;
  const bare = program
    .getSourceFile(file)
    .statements.slice(0, entries.length)
    .flatMap(({ moduleSpecifier }) =>
      checker
        .getExportsOfModule(checker.getSymbolAtLocation(moduleSpecifier))
        .flatMap((exported) => {
          const symbol =
            exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
          const hasMembers = symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class);
          const members = hasMembers ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : [];
          const isPublic = (member) =>
            !(ts.getCombinedModifierFlags(member.declarations[0]) & ts.ModifierFlags.Private);
          return [symbol, ...members.filter(isPublic)]
            .filter(isBare)
            .map(
              (each) =>
                `${each.declarations[0].getSourceFile().fileName.slice(root.length + 5, -5)} ${each === symbol ? "" : `${each.parent.name}.`}${each.name}`,
            );
        }),
    );
  expect([...new Set(bare)]).toEqual([]);
});
