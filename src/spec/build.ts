// Writes the HTML form of each built-in language's page into dist/spec.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { languages } from "../dialects/ids.js";
import { dialect } from "../dialects/registry.js";
import { pageHtml } from "./html.js";
import { parsePage } from "./page.js";

mkdirSync("dist/spec", { recursive: true });
for (const language of Object.keys(languages)) {
  const page = parsePage(readFileSync(`spec/dialects/${language}.md`, "utf8"));
  writeFileSync(`dist/spec/${language}.html`, pageHtml(page, dialect(language)));
}
