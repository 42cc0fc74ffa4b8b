import { dialect } from "twinlex";
import { reference } from "twinlex/reference";
import { asIfRead, file, seededRandom } from "./corpus.js";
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
  const sample = file("segment-2026", 1_000_000);
  const usingAll = (specials) => {
    const pick = (_, index) =>
      index % 2 ? specials[random(specials.length)] : names[random(names.length)];
    return asIfRead(Array.from({ length: 135_000 }, pick).join(" "));
  };
  const trials = [
    ["random words", "the sample program", () => sample],
    ["op0 … op9999", "made of all the specials", usingAll],
    ["random words", "made of all the specials", usingAll],
  ];

  const columns = [
    "dialect",
    "specials",
    "text",
    "tokenize",
    "scan",
    "twin",
    "set-up and first tokenize",
  ];
  const row = table("Time with 10,000 specials ÷ time with 10, on 1 MB", columns);
  for (const id of ["segment", "segment-2026"]) {
    for (const [name, textName, textFor] of trials) {
      const ratio = (taskOf) => {
        const [few, many] = [lists[name].slice(-10), lists[name]].map((specials) =>
          taskOf({ specials }, textFor(specials)),
        );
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
        textName,
        ratio(reusing(dialect, "tokenize")),
        ratio(reusing(dialect, "scan")),
        ratio(reusing(reference, "tokenize")),
        ratio((options, text) => () => dialect(id, options).tokenize(text)),
      ]);
    }
  }
}
