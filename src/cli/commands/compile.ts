// `twinlex compile`: a dialect as one small module that imports nothing.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, relative, sep } from "node:path";
import { Command } from "commander";
import { printable, quote } from "../../core/diagnostics/printable.js";
import { GrammarError } from "../../core/errors.js";
import { counted } from "../../fuzz/report/counted.js";
import { takesDialects } from "../flags.js";
import { assertReadable, type LoadedDialect, loadDialect } from "../load-dialect.js";
import { print, warn } from "../output.js";
import { packageFile } from "../package-files.js";
import { asUsageError, FOUND_FAULTS, raiseStatus, UsageError } from "../status.js";

interface Flags {
  out: string;
  check?: boolean;
}

export const compile: Command = takesDialects(new Command("compile"))
  .description("write a dialect's lexer as one small module that imports nothing")
  .requiredOption("-o, --out <file>", "where to write it: a .ts, .mts, .js or .mjs file")
  .option("--check", "write nothing, but fail if the file is out of date")
  .action(run);

async function run(name: string, { out, check }: Flags): Promise<void> {
  const language = /(?<!\.d)\.m?([jt]s)$/.exec(out)?.[1];
  if (language !== "ts" && language !== "js") {
    throw new UsageError(`--out must name a .ts, .mts, .js or .mjs file, not ${out}`);
  }
  const compiler = await import("../../compile/index.js");
  const old = contentOf(out);
  if (old && !old.includes(compiler.SIGNATURE)) {
    throw new UsageError(`${out} is no compiled lexer; choose another name, or remove it first`);
  }
  const loaded = await loadDialect(name);
  assertReadable(loaded.dialect);
  const compiled = orUsageError(() => compiler.compile(loaded.dialect));
  const runtime = JSON.parse(packageFile("dist/compile/runtime.json"));
  const command = commandFor(loaded, out);
  const text = compiler.moduleOf(compiled, { runtime, language, command });

  if (check) {
    // Git may have changed the line ends.
    if (old?.replaceAll("\r\n", "\n") === text) return print(`${printable(out)} is up to date.\n`);
    warn(`${out} is ${old === undefined ? "missing" : "out of date"}; run this without --check`);
    return raiseStatus(FOUND_FAULTS);
  }

  const script = compiler.moduleOf(compiled, { runtime, language: "js", command });
  const { agreed, differing } = compiler.verify(loaded.dialect, await compiler.load(script));
  if (differing !== undefined) {
    const input = quote(differing, Infinity);
    warn(
      `nothing was written: by a fault of twinlex, the module and the dialect differ on ${input}`,
    );
    return raiseStatus(FOUND_FAULTS);
  }
  try {
    mkdirSync(dirname(out), { recursive: true });
    writeFileSync(out, text);
  } catch (error) {
    throw asUsageError(error, `cannot write ${out}: `);
  }
  if (compiled.withoutValue.length > 0) {
    warn(`\`value\` and \`groups\` are left out, in: ${compiled.withoutValue.join(", ")}`);
  }
  const inputs = counted(agreed, "derived input");
  return print(`Wrote ${printable(out)}, which agrees with the dialect on ${inputs}.\n`);
}

function contentOf(path: string): string | undefined {
  try {
    return existsSync(path) ? readFileSync(path, "utf8") : undefined;
  } catch (error) {
    throw asUsageError(error, `cannot read ${path}: `);
  }
}

function orUsageError<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof GrammarError ? new UsageError(error.message) : error;
  }
}

/** As it would be typed in the module's folder, so that it is the same from wherever it is run. */
function commandFor({ builtIn, module }: LoadedDialect, out: string): string {
  const word = (text: string): string =>
    /^[\w./#@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
  const path = module && relative(dirname(out), module.path).split(sep).join("/");
  const exported = module?.name === "default" ? "" : `#${module?.name}`;
  const dialect = builtIn ?? `${path?.startsWith("../") ? "" : "./"}${path}${exported}`;
  return `twinlex compile -d ${word(dialect)} --out ${word(basename(out))}`;
}
