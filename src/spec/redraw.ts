// `npm run diagrams`: writes spec/diagrams afresh from the grammars.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { type Language, languages } from "../dialects/ids.js";
import { diagramsOf } from "./diagrams.js";

const diagrams = (Object.keys(languages) as Language[]).flatMap((language) => [
  ...diagramsOf(language, readFileSync(`spec/dialects/${language}.md`, "utf8")),
]);

rmSync("spec/diagrams", { recursive: true, force: true });
for (const [name, svg] of diagrams) {
  mkdirSync(dirname(`spec/diagrams/${name}`), { recursive: true });
  writeFileSync(`spec/diagrams/${name}`, svg);
}
