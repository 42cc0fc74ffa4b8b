import { dialect } from "twinlex";
import { reference } from "twinlex/reference";
import { asIfRead, seededRandom } from "./corpus.js";
import { race, table, times } from "./measure.js";

/** How much longer a segmenter takes with 10,000 specials than with 10. */
export function specials() {
  const random = seededRandom(1);
  const word = () =>
    Array.from({ length: 4 + random(6) }, () => String.fromCharCode(97 + random(26))).join("");
  const lists = {
    "op0 … op9999": Array.from({ length: 10_000 }, (_, index) => `op${index}`),
    "random words": Array.from({ length: 10_000 }, word),
  };
  const names = Array.from({ length: 2000 }, word);

  const columns = [
    "dialect",
    "specials",
    "tokenize",
    "scan",
    "twin",
    "first tokenize, set-up included",
  ];
  const row = table(
    "Time with 10,000 specials ÷ time with 10, on 1 MB that uses them all",
    columns,
  );
  for (const id of ["segment", "segment-2026"]) {
    for (const [name, list] of Object.entries(lists)) {
      const ratio = (taskOf) => {
        const [few, many] = [list.slice(-10), list].map((specials) => {
          const pick = (_, index) =>
            index % 2 ? specials[random(specials.length)] : names[random(names.length)];
          return taskOf({ specials }, asIfRead(Array.from({ length: 135_000 }, pick).join(" ")));
        });
        const ms = race({ few, many }, 3);
        return times(ms.many / ms.few);
      };
      const reusing = (make, method) => (options, text) => {
        const read = make(id, options)[method];
        return () => read(text);
      };
      row([
        id,
        name,
        ratio(reusing(dialect, "tokenize")),
        ratio(reusing(dialect, "scan")),
        ratio(reusing(reference, "tokenize")),
        ratio((options, text) => () => dialect(id, options).tokenize(text)),
      ]);
    }
  }
}
