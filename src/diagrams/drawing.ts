// Turns shapes into tracks. A named part becomes a box, and is kept to be drawn once by itself.
import { unlessThrown } from "../core/errors.js";
import { type CharacterSet, includes } from "../core/grammar/patterns/character-set.js";
import { endOfInput } from "../core/grammar/patterns/combinators.js";
import { shapeOf } from "../core/grammar/patterns/pattern.js";
import {
  exactly,
  type Shape,
  type ShapeOf,
  type Vocabulary,
} from "../core/grammar/patterns/shape.js";
import { type Parser, runAt } from "../core/parsimmon.js";
import { legible, setLabel, textLabel } from "./labels.js";
import { box, bypass, fork, frame, loop, rail, series, type Track, tray } from "./tracks.js";

/** A pattern that reuses its parts can be far larger as a picture. The rest is left out. */
const MAX_PARTS = 1000;

export class Drawing {
  private readonly named = new Map<string, Track[]>();
  /** The label of each named part, in the order in which they were met. */
  private readonly labels = new Map<Shape, string>();
  private partsLeft = MAX_PARTS;
  /** In a regular expression, a name such as `\b` says more than its parts would. */
  private isInRegex = false;

  constructor(private readonly maxWidth: number) {}

  /** The named parts of all that has been drawn. */
  parts(): [label: string, steps: Track[]][] {
    return [...new Set(this.labels.values())].map((label) => [label, this.named.get(label) ?? []]);
  }

  /** The tracks that make the shape when they are put in series. */
  steps(shape: Shape): Track[] {
    if (this.partsLeft-- <= 0) return [box("part", "…")];
    if (shape.name === undefined) return this.stepsInside(shape);
    const isTest = shape.type === "lookahead";
    if (this.isInRegex || (isTest && shape.name === shapeOf(endOfInput).name))
      return [box("test", legible(shape.name))];
    return [box(isTest ? "test" : "part", this.labelOf(shape, legible(shape.name)))];
  }

  /** A list of texts, of which the longest that matches is taken. `items` are their boxes. */
  longest({ texts, ignoreCase, wholeWord }: Vocabulary, items = boxesOf(texts)): Track[] {
    const inCase = ignoreCase ? ", in any case" : "";
    const list =
      texts.length === 1
        ? this.single(exactly(texts[0] as string, ignoreCase))
        : tray(`the longest of these${inCase}`, items, this.maxWidth - 160);
    if (wholeWord === undefined) return [list];
    const word = setLabel(wholeWord);
    return texts.every((text) => endsIn(text, wholeWord))
      ? [list, frame("test", "unless next is", box("set", word))]
      : [frame("group", `never ending between two of ${word}`, list)];
  }

  /** The kinds that `after` or `notAfter` names, in a dashed frame. */
  kinds(caption: string, kinds: readonly string[]): Track {
    const items = kinds.map((kind) => box("kind", legible(kind)));
    return tray(caption, items, this.maxWidth / 2, "test");
  }

  private track(shape: Shape): Track {
    return series(this.steps(shape));
  }

  /** Parts that look alike share a label. Others of the same name are numbered. */
  private labelOf(shape: Shape, name: string): string {
    const known = this.labels.get(shape);
    if (known !== undefined) return known;
    this.labels.set(shape, name);
    const steps = this.stepsInside(shape);
    const pictureOf = (tracks: Track[]): string => String(series(tracks).draw(0, 0));
    let label = name;
    for (let count = 2; pictureOf(this.named.get(label) ?? steps) !== pictureOf(steps); count++) {
      label = `${name} (${count})`;
    }
    this.named.set(label, steps);
    this.labels.set(shape, label);
    return label;
  }

  /** Like `steps`, but draws the shape itself even if it has a name. */
  stepsInside(shape: Shape): Track[] {
    if (shape.type === "sequence") return this.sequence(withWordsJoined(shape.parts));
    if (shape.type === "longest") return this.longest(shape);
    if (shape.type !== "regex") return [this.single(shape)];
    this.isInRegex = true;
    const steps = this.steps(shape.outline);
    this.isInRegex = false;
    return steps;
  }

  /** `a (b a)*`, as `sepBy1` makes it, is a loop with `b` on the way back. */
  private sequence(parts: readonly Shape[]): Track[] {
    const separatorAfter = (index: number): Shape | undefined => {
      const next = parts[index + 1];
      if (next?.type !== "repeat" || next.min > 0 || next.max < Infinity) return undefined;
      const { body } = next;
      if (next.name ?? body.name) return undefined;
      const [separator, item, more] = body.type === "sequence" ? body.parts : [];
      return item === parts[index] && more === undefined ? separator : undefined;
    };
    const steps: Track[] = [];
    for (let index = 0; index < parts.length; index++) {
      const [part, separator] = [parts[index] as Shape, separatorAfter(index)];
      if (separator === undefined) steps.push(...this.steps(part));
      else steps.push(loop(this.track(part), this.track(separator)));
      if (separator !== undefined) index++;
    }
    return steps;
  }

  /** The switch has no default, so that the compiler asks for the picture of a new shape. */
  private single(shape: Shape): Track {
    switch (shape.type) {
      case "text": {
        const text = shape.text === "" ? rail(0) : box("text", textLabel(shape.text));
        return shape.ignoreCase ? frame("group", "in any case", text) : text;
      }
      case "set":
        return box("set", setLabel(shape.set));
      case "unfinished": {
        const list = tray(
          "a beginning, not the whole, of",
          boxesOf(shape.texts),
          this.maxWidth - 240,
        );
        return series([list, this.track(shapeOf(endOfInput))]);
      }
      case "choice":
        return fork(shape.parts.map((part) => this.track(part)));
      case "repeat":
        return this.repeat(shape);
      case "lookahead":
        return shape.body.type === "lookbehind"
          ? behind(shape.body.set, shape.negated)
          : frame("test", `${shape.negated ? "unless" : "if"} next is`, this.track(shape.body));
      case "lookbehind":
        return behind(shape.set, false);
      case "lineStart":
        return box("test", "the start of a line");
      case "lineBreak":
        return box("set", "a line end");
      case "nested": {
        const inside = fork([box("part", "a nested text"), box("set", "any character")]);
        const whole = [this.track(shape.open), bypass(loop(inside)), this.track(shape.close)];
        return frame("group", "a nested text, up to the close that balances it", series(whole));
      }
      case "closedBy":
        return series([
          this.track(shape.open),
          bypass(loop(box("set", "any character"), undefined, "as few as will do")),
          box("set", "the closer for that opening"),
        ]);
      case "fromContext":
        return box("set", "a text that fits the context");
      case "plain":
        return frame("group", "a plain parser", box("set", expectationOf(shape.parser)));
      case "shared":
        return this.track(shape.body);
      case "sequence":
      case "longest":
      case "regex":
        return series(this.stepsInside(shape));
    }
  }

  private repeat({ body, min, max, lazy }: ShapeOf<"repeat">): Track {
    if (max === 0) return rail(0);
    const caption = [countOf(min, max), lazy && "as few as will do"].filter(Boolean).join(", ");
    const once = this.track(body);
    const several = max > 1 ? loop(once, undefined, caption) : once;
    const captioned = max === 1 && lazy ? frame("group", "only if needed", several) : several;
    return min === 0 ? bypass(captioned) : captioned;
  }
}

export const endsIn = (text: string, set: CharacterSet): boolean =>
  includes(set, [...text].at(-1)?.codePointAt(0) ?? -1);

/** The outline of `/select/i` has a set for each letter, which would make six wide boxes. */
function withWordsJoined(parts: readonly Shape[]): Shape[] {
  const joined: Shape[] = [];
  let word = "";
  for (const part of parts) {
    const isPlainSet = part.type === "set" && part.name === undefined;
    const letter = isPlainSet ? /^\/(\p{L})\/\w*i\w*$/u.exec(part.set.written)?.[1] : undefined;
    if (letter !== undefined && word !== "") joined.pop();
    word = letter === undefined ? "" : word + letter;
    joined.push(word.length > 1 ? exactly(word, true) : part);
  }
  return joined;
}

const boxesOf = (texts: readonly string[]): Track[] =>
  texts.map((text) => box("text", textLabel(text)));

const behind = (set: CharacterSet, negated: boolean): Track =>
  frame("test", `${negated ? "unless" : "if"} just after`, box("set", setLabel(set)));

function countOf(min: number, max: number): string | undefined {
  if (min === max) return `${min} times`;
  if (max === Infinity) return min > 1 ? `${min} or more times` : undefined;
  return `${Math.max(min, 1)} to ${max} times`;
}

/** A plain parser has no shape, so it is run on an empty text to learn what it expects first. */
function expectationOf(parser: Parser<unknown>): string {
  const expected = unlessThrown(() => runAt(parser, "", 0).expected) ?? [];
  return expected.length > 0 ? `begins with ${legible(expected.join(" or "))}` : "any form";
}
