// Reads the files of `fuzz --corpus`.
import { warn } from "../output.js";
import { UsageError } from "../status.js";
import { filesAt } from "./paths.js";
import { readWhole } from "./text.js";

/** The files' texts, with their line ends and byte-order marks. A folder's binary files are left out. */
export async function readCorpus(paths: string[]): Promise<string[]> {
  const texts: string[] = [];
  for (const named of paths) {
    const files = await filesAt(named).catch(({ message }: Error) => {
      throw new UsageError(`${named}: ${message}`);
    });
    for (const path of files) {
      try {
        texts.push(await readWhole(path));
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        const [reason] = error.message.split(";");
        if (path === named) throw new UsageError(`${path}: ${reason}`);
        warn(`${path}: left out, as it ${reason}`);
      }
    }
  }
  return texts;
}
