// The built-in languages: a descriptor for each, and their dialects by id.
import type { Dialect } from "../core/dialect.js";
import { chronos, chronosExtended } from "./chronos/index.js";
import type { Descriptor, DialectOptions, OptionDescriptor } from "./descriptor.js";
import { foolang, foolang2024 } from "./foolang/index.js";
import { assertDialectId, type DialectId, type IdOf, type Language } from "./ids.js";
import { route } from "./route/index.js";
import { createSegment, createSegment2026, segment, segment2026 } from "./segment/index.js";
import { segmentOptions } from "./segment/options.js";
import { uexl, uexl2026 } from "./uexl/index.js";

export const descriptors = {
  route: {
    dialects: { route: { grammar: route, summary: "command-line route patterns (TimeWarp.Nuru)" } },
    extension: ".route",
    sample: "deploy.route",
  },
  uexl: {
    dialects: {
      uexl: { grammar: uexl, summary: "expressions with pipes (uEXL)" },
      "uexl-2026": { grammar: uexl2026, summary: "adds NaN, Inf, ~, <> and pipes with arguments" },
    },
    extension: ".uexl",
    sample: "orders.uexl",
  },
  chronos: {
    dialects: {
      chronos: { grammar: chronos, summary: "a small systems language (Chronos)" },
      "chronos-extended": {
        grammar: chronosExtended,
        summary: "adds comments, strings and more operators",
      },
    },
    extension: ".ch",
    sample: "stack.ch",
  },
  segment: {
    dialects: {
      segment: {
        grammar: segment,
        summary: "a segmenter for any list of special tokens (aufbau)",
        create: createSegment,
      },
      "segment-2026": {
        grammar: segment2026,
        summary: "keeps keywords out of longer words",
        create: createSegment2026,
      },
    },
    extension: ".fun",
    sample: "church.fun",
    options: segmentOptions,
  },
  foolang: {
    dialects: {
      foolang: { grammar: foolang, summary: "a Smalltalk-like language (Foolang)" },
      "foolang-2024": {
        grammar: foolang2024,
        summary: "makes . and ! special, and needs no space after a keyword",
      },
    },
    extension: ".foo",
    sample: "queue.foo",
  },
} satisfies { [L in Language]: Descriptor<IdOf<L>> };

type Grammars = {
  [Id in DialectId]: Extract<
    (typeof descriptors)[Language]["dialects"],
    Record<Id, { grammar: unknown }>
  >[Id]["grammar"];
};

const all: Descriptor<never>[] = Object.values(descriptors);

export const builtIn: Descriptor["dialects"] = Object.assign(
  {},
  ...all.map((each) => each.dialects),
);

/** The options of all the languages. */
export const dialectOptions: readonly OptionDescriptor[] = all.flatMap(
  (each) => each.options ?? [],
);

export const optionNames = dialectOptions.map(({ name }) => name);

/** The options of one id, if it is built in and takes any. */
export const optionsOf = (id: string | undefined): Descriptor["options"] =>
  all.find((each) => Object.keys(each.dialects).some((own) => own === id))?.options;

/** A built-in dialect. Only the segmenters take options. */
export function dialect<Id extends DialectId>(id: Id, options?: DialectOptions): Grammars[Id];
export function dialect(id: string, options?: DialectOptions): Dialect;
export function dialect(id: string, options?: DialectOptions): unknown {
  assertDialectId(id);
  const { grammar, create } = builtIn[id];
  if (Object.values(options ?? {}).every((option) => option === undefined)) return grammar;
  if (create !== undefined) return create(options);
  throw new TypeError(`The dialect "${id}" takes no options; only the segmenters do.`);
}
