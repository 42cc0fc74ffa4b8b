import { afterOneRound, type Shape } from "../grammar/shape.js";
import { unitsOf } from "../unicode.js";

/**
 * What is left of a pattern after some input: a derivative, for ordered choice. Where Parsimmon
 * would try one option and then back up, a residual follows both at once as an `either`, until
 * its test settles which of them Parsimmon would have taken.
 */
export type Residual = Form & { readonly id: number; readonly depth: number };

type Form =
  /** `passed` ends a test, which has no use for a position. Only the parser can settle `unknown`. */
  | { readonly type: "failed" | "passed" | "unknown" }
  /** The match ended `back` units ago. */
  | { readonly type: "matched"; readonly back: number }
  | { readonly type: "reading"; readonly shape: Shape & { type: "read" }; readonly next: Next }
  | Either;

interface Either {
  readonly type: "either";
  readonly test: Residual;
  readonly pass: Residual;
  readonly fail: Residual;
  /** Branches are shared, so one step can meet the same `either` many times. */
  steppedOver: number;
  stepped: Residual | undefined;
}

/** What comes after a shape. It is unfolded on demand, since a loop comes after itself. */
type Next = Residual | Later;

interface Later {
  readonly type: "later";
  readonly id: number;
  readonly shape: Shape;
  readonly next: Next;
  unfolded: Residual | undefined;
}

/** The code point that stands for the end of input. */
export const END = -1;

/** `back` stops counting here, so that there are finitely many residuals. */
export const FAR = 62;

/** A deeper residual is given up on, for the stack's sake. */
const MAX_DEPTH = 500;

export const failed: Residual = { type: "failed", id: 0, depth: 0 };
export const passed: Residual = { type: "passed", id: 1, depth: 0 };
export const unknown: Residual = { type: "unknown", id: 2, depth: 0 };

const matches = Array.from(
  { length: FAR + 1 },
  (_, back): Residual => ({ type: "matched", back, id: 3 + back, depth: 0 }),
);
const matched = (back: number): Residual => matches[Math.min(back, FAR)] as Residual;

/** Makes residuals, and each only once, so that equal ones have equal ids. */
export class Residuals {
  private readonly laters = new Map<string, Later>();
  private readonly eithers = new Map<string, Residual>();
  count = 3 + matches.length;

  /** Settles on whether the shape matches. */
  testOf(shape: Shape): Residual {
    return this.enter(shape, passed);
  }

  /** Settles on where the shape's match ends. */
  matchOf(shape: Shape): Residual {
    return this.enter(shape, matched(0));
  }

  step(residual: Residual, codePoint: number): Residual {
    switch (residual.type) {
      case "matched":
        return codePoint === END ? residual : matched(residual.back + unitsOf(codePoint));
      case "reading": {
        const rest = codePoint === END ? undefined : residual.shape.next(codePoint);
        return rest === undefined ? failed : this.enter(rest, residual.next);
      }
      case "either":
        if (residual.stepped === undefined || residual.steppedOver !== codePoint) {
          residual.stepped = this.stepEither(residual, codePoint);
          residual.steppedOver = codePoint;
        }
        return residual.stepped;
      default:
        return residual;
    }
  }

  private stepEither({ test, pass, fail }: Either, codePoint: number): Residual {
    const verdict = this.step(test, codePoint);
    return this.either(
      verdict,
      verdict === failed ? failed : this.step(pass, codePoint),
      verdict === passed ? failed : this.step(fail, codePoint),
    );
  }

  private enter(shape: Shape, next: Next): Residual {
    return this.resume(this.later(shape, next));
  }

  private resume(next: Next): Residual {
    if (next.type !== "later") return next;
    next.unfolded ??= this.unfold(next.shape, next.next);
    return next.unfolded;
  }

  private unfold(shape: Shape, next: Next): Residual {
    switch (shape.type) {
      case "empty":
        return this.resume(next);
      case "read":
        return { type: "reading", id: this.count++, depth: 0, shape, next };
      case "sequence":
        return this.enter(shape.first, this.later(shape.second, next));
      case "choice": {
        const { first, second } = shape;
        return this.either(this.testOf(first), this.enter(first, next), this.enter(second, next));
      }
      case "repeat": {
        const round = this.enter(shape.body, this.later(afterOneRound(shape), next));
        if (shape.min > 0) return round;
        return this.either(this.testOf(shape.body), round, this.resume(next));
      }
      case "lookahead":
        return this.either(this.testOf(shape.body), this.resume(next), failed);
      case "negation":
        return this.either(this.testOf(shape.body), failed, this.resume(next));
      case "opaque":
        return unknown;
    }
  }

  private later(shape: Shape, next: Next): Next {
    if (shape.type === "empty" || (next === passed && shape.cannotFail)) return next;
    const key = `${shape.id} ${next.id}`;
    let later = this.laters.get(key);
    if (later === undefined) {
      later = { type: "later", id: this.count++, shape, next, unfolded: undefined };
      this.laters.set(key, later);
    }
    return later;
  }

  private either(test: Residual, pass: Residual, fail: Residual): Residual {
    if (test === passed || pass === fail) return pass;
    if (test === failed) return fail;
    if (test === unknown) return unknown;
    if (pass === test) return this.either(test, passed, fail);
    if (pass === passed && fail === failed) return test;

    const depth = 1 + Math.max(test.depth, pass.depth, fail.depth);
    if (depth > MAX_DEPTH) return unknown;
    const key = `${test.id} ${pass.id} ${fail.id}`;
    let either = this.eithers.get(key);
    if (either === undefined) {
      const id = this.count++;
      either = {
        type: "either",
        id,
        depth,
        test,
        pass,
        fail,
        steppedOver: END,
        stepped: undefined,
      };
      this.eithers.set(key, either);
    }
    return either;
  }
}
