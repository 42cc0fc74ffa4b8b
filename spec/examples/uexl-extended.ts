// uEXL with a keyword, an operator, a pipe rule and an escape of our own.
import { runOf, seq, token } from "twinlex";
import { escapedStrings, keyword, operator, uexl } from "twinlex/uexl";

export const uexlPlus = uexl.extend({
  id: "uexl-plus",
  // Added rules are tried first, so `=>` wins over `=`. `keyword` leaves `inner` a name.
  add: {
    in: token("In", keyword("in")),
    arrow: operator("=>"),
    // `|>sum` is short for `|sum:`.
    barePipe: token("Pipe", seq("|>", runOf(/[a-z]/i)), { value: (text) => text.slice(2) }),
  },
  replace: escapedStrings({ e: "\u001b" }),
});
