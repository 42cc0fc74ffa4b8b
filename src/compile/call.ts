// The one thing in a module's tables that is not data.
import type * as runtime from "./runtime/index.js";

/** A function of the runtime; or with arguments, what it gives. Only so does a module carry it. */
export class Call {
  readonly data: readonly unknown[];

  constructor(
    readonly name: keyof typeof runtime,
    ...data: unknown[]
  ) {
    this.data = data;
  }
}
