// Bundles the page into dist/playground, so that its libraries need not be installed with ours.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const { metafile } = await build({
  entryPoints: ["main.ts", "worker.ts", "style.css", "index.html"].map(
    (name) => `src/playground/${name}`,
  ),
  loader: { ".html": "copy" },
  outdir: "dist/playground",
  bundle: true,
  minify: true,
  metafile: true,
  logLevel: "warning",
});

// The bundled libraries' licences ask to travel with their code.
const folders = Object.keys(metafile.inputs).flatMap(
  (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
);
const notices = [...new Set(folders)].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => /^licen[cs]e/i.test(name))
    .map(
      (name) =>
        `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(`${folder}/${name}`, "utf8")}`,
    ),
);
writeFileSync("dist/playground/licences.txt", notices.join("\n\n"));
