import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { Command } from "commander";
import { printable } from "../../core/diagnostics/printable.js";
import type { Language } from "../../dialects/ids.js";
import type { Content } from "../../playground/content.js";
import { print } from "../output.js";
import { packageFile, specPage } from "../package-files.js";
import { asUsageError } from "../status.js";

export const playground: Command = new Command("playground")
  .description("write the playground, one self-contained web page, and print its path")
  .option("-o, --out <file>", "where to write it", "twinlex-playground.html")
  .action(run);

function run({ out }: { out: string }): Promise<void> {
  const html = page();
  try {
    writeFileSync(out, html);
  } catch (error) {
    throw asUsageError(error, `cannot write ${out}: `);
  }
  return print(`${printable(resolve(out))}\n`);
}

function page(): string {
  const built = (name: string): string => packageFile(`dist/playground/${name}`);
  const texts = (language: Language, sample: string): Content[Language] => ({
    page: specPage(language),
    sample: packageFile(`spec/samples/${sample}`),
  });
  const content: Content = {
    route: texts("route", "deploy.route"),
    uexl: texts("uexl", "orders.uexl"),
    chronos: texts("chronos", "stack.ch"),
    segment: texts("segment", "church.fun"),
    foolang: texts("foolang", "queue.foo"),
  };
  const data = JSON.stringify({ content, worker: built("worker.js") }).replaceAll("<", "\\u003c");
  // Within a script element, `<!--` can keep the closing tag from closing it.
  const script = built("main.js").replaceAll("<!--", "\\x3c!--");

  const hash = createHash("sha256").update(script).digest("base64");
  const policy = `default-src 'none'; script-src 'sha256-${hash}'; worker-src blob:; style-src 'unsafe-inline'; img-src data:`;
  const slots: Record<string, string> = {
    head: `<meta http-equiv="Content-Security-Policy" content="${policy}" /><style>${built("style.css")}</style>`,
    scripts: `<script id="data" type="application/json">${data}</script><script>${script}</script>`,
    licences: `<script type="text/plain">${built("licences.txt")}</script>`,
  };
  return built("index.html").replace(/<!-- (\w+) -->/g, (_, name: string) => slots[name] as string);
}
