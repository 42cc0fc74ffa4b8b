// Compares what two dialects set besides their rules. The proof of the rules takes all this as equal.
import { isSameData } from "../../core/plain-data.js";
import type { Model } from "../automaton/model.js";
import type { Doubt } from "./product.js";
import { hasSameExtras } from "./sameness.js";

/** A doubt for each setting that differs, with texts that may show it. */
export function* doubtsAboutSettings(a: Model, b: Model): Generator<Doubt> {
  const [x, y] = [a.conventions, b.conventions];
  const doubts = (reason: string, ...texts: string[]): Doubt[] =>
    texts.map((text) => ({ lead: "", text, reason }));
  if (a.dialect.end !== b.dialect.end) yield* doubts("their end tokens differ", "");
  if (x.byteOrderMark !== y.byteOrderMark)
    yield* doubts("only one of them skips a byte-order mark", "\ufeff", "\ufeffa");
  for (const end of x.lineEnds + y.lineEnds) {
    if (x.lineEnds.includes(end) !== y.lineEnds.includes(end))
      yield* doubts("their line ends differ", end, end + end, `${end}a`);
  }
  if (x.columns !== y.columns) yield* doubts("they count columns differently", "😀", "😀a", "😀 ");
  if (!isSameData(a.dialect.context, b.dialect.context)) {
    yield* doubts(
      "they begin with different contexts, and a proof cannot see into `update` and `when`",
      "",
    );
  }
  const suppliesAlike = a.supplied.every((each, at) => hasSameExtras(each, b.supplied[at] ?? each));
  if (!isSameData(layoutOf(a), layoutOf(b)) || !suppliesAlike)
    yield* doubts("their layouts differ", "");
}

const layoutOf = ({ lexicon: { layout } }: Model): unknown =>
  layout && [
    layout.newline,
    layout.indent,
    layout.dedent,
    layout.open.toSorted(),
    layout.close.toSorted(),
    layout.tabWidth,
  ];
