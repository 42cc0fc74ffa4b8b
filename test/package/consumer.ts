// What a user's editor should know. Each expected error is an assertion too.
import {
  type Dialect,
  defineDialect,
  dialect,
  P,
  parse,
  runOf,
  skip,
  type Token,
  token,
} from "twinlex";
import { chronos, chronosExtended } from "twinlex/chronos";
import { differential } from "twinlex/fuzz";
import { reference } from "twinlex/reference";
import { segment, segments } from "twinlex/segment";
import { keyword, type UexlToken, uexl } from "twinlex/uexl";

export const tokens: UexlToken[] = uexl.tokenize("1");
export const numbers: number[] = dialect("uexl-2026")
  .tokenize("1")
  .flatMap((t) => (t.kind === "Number" ? [t.value] : []));
export const quoted: P.Parser<boolean> = uexl.kind("String").map((t) => t.singleQuoted);
export const fromRule: P.Parser<number> = uexl.rules.number.map((t) => t.value);
export const general: Dialect[] = [uexl, chronosExtended, segment, dialect(String("route"))];
export const switched: Token | undefined = chronos.lexer("").switchTo(uexl).next();
export const bytes = segments("a", dialect("segment", { specials: ["a"] }));
export const report = () => differential(uexl, reference("uexl"));

const result = parse(P.seq(uexl.kind("Number"), uexl.kind("EOF")), "1");
export const outcome: number = result.ok ? result.value[0].value : result.diagnostic.column;

export const own = defineDialect({
  id: "own",
  rules: {
    space: skip(runOf(" ")),
    big: token("Big", runOf(/\d/), { value: BigInt }),
    Word: P.letter,
  },
});
export const big: P.Parser<bigint> = own.kind("Big").map((t) => t.value);
export const bare = own.kind("Word");
export const added = uexl.extend({ add: { in: token("In", keyword("in")) } }).kind("In");
export const spaces = own.tokenize("", { trivia: true }).filter((t) => t.kind === "Whitespace");

export function mistakes(): void {
  // @ts-expect-error: no such kind
  uexl.kind("Numbre");
  // @ts-expect-error: only the extended dialect has strings
  chronos.kind("STRING");
  // @ts-expect-error: an Identifier has no value
  uexl.kind("Identifier").map((t) => t.value);
  // @ts-expect-error: trivia comes only when asked for
  own.tokenize("").filter((t) => t.kind === "Whitespace");
  // @ts-expect-error: the rule is gone
  uexl.extend({ remove: ["pipe"] }).rules.pipe;
}
