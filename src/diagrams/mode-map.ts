// The map of a dialect's modes, as SVG. The modes stand in a column, with an arrow on the left for
// each `next` and on the right for each `push`. Pointing at a mode picks out its arrows.
import type { Dialect } from "../core/dialect.js";
import type { Lexeme } from "../core/grammar/rules/lexeme.js";
import { legible } from "./labels.js";
import { type Markup, markup } from "./markup.js";
import { picture } from "./picture.js";
import { box, type Track, words } from "./tracks.js";

const ROW_HEIGHT = 38;
const MAX_REACH = 260;

const STYLE = markup`
.railroad:has(.mode:hover) .mode:not(:hover) path{opacity:.08}
.railroad .head{fill:var(--rail);stroke:none}
`;

/** `hrefOf` makes each mode a link. */
export function modeMap(modes: Dialect["modes"], hrefOf?: (mode: string) => string): Markup {
  const names = Object.keys(modes);
  const lexemesOf = (mode: string): Lexeme[] =>
    Object.values(modes[mode] ?? {}).flatMap((rule) => rule.lexemes);
  const labels = names.map(
    (mode) => legible(mode) + (lexemesOf(mode).some(({ pop }) => pop) ? " ↩" : ""),
  );
  const boxWidth = Math.max(...labels.map((label) => box("part", label).width));
  // An arrow swings out further the more modes it passes, so that no two lie on each other.
  const reachOver = (rows: number): number => 24 + rows * Math.min(20, MAX_REACH / names.length);
  const key = words("caption", "left: next · right: push · ↩ can pop");
  const margin = Math.max(reachOver(names.length), (key.width - boxWidth) / 2);

  const arrows = (from: number, change: "next" | "push", x: number, y: number): Markup[] => {
    const side = change === "push" ? 1 : -1;
    const targets = new Set(lexemesOf(names[from] as string).flatMap((each) => each[change] ?? []));
    // A `next` that names its own mode changes nothing, so it gets no arrow.
    if (change === "next") targets.delete(names[from] as string);
    return [...targets].map((target) => {
      const rows = names.indexOf(target) - from;
      const [reach, drop] = [side * Math.round(reachOver(Math.abs(rows))), rows * ROW_HEIGHT - 12];
      return markup`<path d="M${x} ${y + 6}c${reach} 0 ${reach} ${drop} ${side * 7} ${drop}"/><path class="head" d="M${x} ${y + 6 + drop}l${side * 8} -3.5v7z"/>\n`;
    });
  };
  const map: Track = {
    width: 2 * margin + boxWidth,
    up: 12,
    down: names.length * ROW_HEIGHT + 4,
    draw: (x, y) =>
      markup`${names.map((mode, index) => {
        const [left, level] = [x + margin, y + index * ROW_HEIGHT];
        const label = box(index === 0 ? "text" : "part", labels[index] as string, boxWidth).draw(
          left,
          level,
        );
        const linked = hrefOf ? markup`<a href="${hrefOf(mode)}">${label}</a>` : label;
        return markup`<g class="mode">${linked}${arrows(index, "next", left, level)}${arrows(index, "push", left + boxWidth, level)}</g>\n`;
      })}${key.draw(x + margin + (boxWidth - key.width) / 2, y + names.length * ROW_HEIGHT - 4)}`,
  };
  return picture("The modes, and the ways between them", map, STYLE);
}
