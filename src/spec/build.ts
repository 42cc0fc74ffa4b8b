// Writes the HTML form of each built-in language's page into dist/spec.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { Markup } from "../diagrams/markup.js";
import { languages } from "../dialects/ids.js";
import { htmlDocument } from "./document.js";
import { proseHtml } from "./prose.js";

mkdirSync("dist/spec", { recursive: true });
for (const language of Object.keys(languages)) {
  const markdown = readFileSync(`spec/dialects/${language}.md`, "utf8");
  const body = proseHtml(markdown, {
    keepsLink: (href) => /^(#|https:)/.test(href),
    image: (href) => readFileSync(`spec/dialects/${href}`, "utf8"),
  });
  const title = markdown.slice("# ".length, markdown.indexOf("\n"));
  writeFileSync(`dist/spec/${language}.html`, htmlDocument(title, new Markup(body)));
}
