// Finds the package's own files, wherever it is installed.
import { readFileSync } from "node:fs";
import type { Language } from "../dialects/ids.js";

/** A file that ships in the package, by its path from the package's root. */
export const packageFile = (path: string): string =>
  readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

export const specPage = (language: Language): string => packageFile(`spec/dialects/${language}.md`);
