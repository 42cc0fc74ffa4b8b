// Puts the playground's built files and its content together as one page.
import { createHash } from "node:crypto";
import { type Language, languageNames } from "../../dialects/ids.js";
import { descriptors } from "../../dialects/registry.js";
import type { Content } from "../../playground/content.js";
import { packageFile, specPage } from "../package-files.js";

/** `prelude` is a script that runs before the page's own, and before its worker's. */
export function page(chosen: Pick<Content, "first" | "sample" | "own">, prelude = ""): string {
  const built = (name: string): string => packageFile(`dist/playground/${name}`);
  const texts = (language: Language): Content["languages"][Language] => ({
    page: specPage(language),
    sample: packageFile(`spec/samples/${descriptors[language].sample}`),
    grammar: packageFile(`src/dialects/${language}/grammar.ts`),
  });
  const content: Content = {
    ...chosen,
    languages: Object.fromEntries(
      languageNames.map((name) => [name, texts(name)]),
    ) as Content["languages"],
    worker: prelude + built("worker.js"),
  };
  const data = JSON.stringify(content).replaceAll("<", "\\u003c");
  // Within a script element, `<!--` can keep the closing tag from closing it. The dash is
  // what is escaped, since the `<` may be part of a lookbehind.
  const script = (prelude + built("main.js")).replaceAll("<!--", "<!\\x2d-");

  const hash = createHash("sha256").update(script).digest("base64");
  const policy = `default-src 'none'; script-src 'sha256-${hash}'; worker-src blob:; style-src 'unsafe-inline'; img-src data:`;
  const slots: Record<string, string> = {
    head: `<meta http-equiv="Content-Security-Policy" content="${policy}" /><style>${built("style.css")}</style>`,
    scripts: `<script id="data" type="application/json">${data}</script><script>${script}</script>`,
    licences: `<script type="text/plain">${built("licences.txt")}</script>`,
  };
  return built("index.html").replace(/<!-- (\w+) -->/g, (_, name: string) => slots[name] as string);
}
