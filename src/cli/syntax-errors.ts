// Finds the file and line of a syntax error in a user's module, or in one that it imports.
import { spawnSync } from "node:child_process";
import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** Node heads its report of such an error with the place. */
const PLACE = /^(file:\/\/.+|\/.+|[A-Z]:\\.+):(\d+)$/m;

/** As `file:line`, from the current folder. Nothing, if running code threw the error. */
export function placeOfSyntaxError(error: SyntaxError, modulePath: string): string | undefined {
  const [, file, line] = PLACE.exec(error.stack ?? "") ?? PLACE.exec(reportOn(modulePath)) ?? [];
  return file && `${relative(".", file.startsWith("file:") ? fileURLToPath(file) : file)}:${line}`;
}

/**
 * For an ES module, Node tells the place only when the error ends the process. So another process
 * imports the module. All imports are parsed before any runs, and the first to run here exits.
 */
function reportOn(path: string): string {
  const program = `import "data:text/javascript,process.exit()"; import ${JSON.stringify(pathToFileURL(path))};`;
  const { stderr } = spawnSync(process.execPath, ["--input-type=module", "--eval", program], {
    encoding: "utf8",
    timeout: 10_000,
  });
  return stderr ?? "";
}
