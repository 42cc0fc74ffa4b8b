// The geometry of railroad diagrams. A track is entered on the left and left on the right, at one
// height; it knows its size before it knows its place. All text is monospaced, so none is measured.
import { displayWidth } from "../core/diagnostics/printable.js";
import { type Markup, markup } from "./markup.js";

export interface Track {
  readonly width: number;
  /** How far it reaches above and below its line. */
  readonly up: number;
  readonly down: number;
  draw(x: number, y: number): Markup;
}

/** The radius of a bend, and the room between neighbours. */
const R = 8;
const CAPTION_HEIGHT = 16;

const widthOf = (text: string, fontSize: number): number =>
  2 * Math.ceil((displayWidth(text) * fontSize * 0.61) / 2);
const most = (tracks: readonly Track[], side: "width" | "up" | "down"): number =>
  tracks.reduce((found, track) => Math.max(found, track[side]), 0);

const path = (x: number, y: number, steps: string): Markup =>
  markup`<path d="M${x} ${y}${steps}"/>\n`;
/** A quarter turn that begins level, and one that ends level. */
const leave = (dx: number, dy: number): string => `q${dx * R} 0 ${dx * R} ${dy * R}`;
const join = (dx: number, dy: number): string => `q0 ${dy * R} ${dx * R} ${dy * R}`;

export const rail = (width: number): Track => ({
  width,
  up: 0,
  down: 0,
  draw: (x, y) => (width > 0 ? path(x, y, `h${width}`) : markup``),
});

/** The bar at either end of a line. */
export const endBar: Track = {
  width: 0,
  up: 6,
  down: 6,
  draw: (x, y) => path(x, y - 6, "v12"),
};

export type BoxStyle = "text" | "set" | "part" | "test" | "kind";

export function box(style: BoxStyle, label: string, width = widthOf(label, 13) + 2 * R): Track {
  const radius = { text: 12, set: 5, part: 0, test: 5, kind: 0 }[style];
  return {
    width,
    up: 12,
    down: 12,
    draw: (x, y) =>
      markup`<rect class="${style}" x="${x}" y="${y - 12}" width="${width}" height="24" rx="${radius}"/><text x="${x + width / 2}" y="${y + 4}">${label}</text>\n`,
  };
}

/** Words beside the rails. */
export function words(style: "caption" | "title", text: string): Track {
  const width = widthOf(text, style === "title" ? 13 : 11);
  return {
    width,
    up: 8,
    down: 8,
    draw: (x, y) => markup`<text class="${style}" x="${x}" y="${y + 4}">${text}</text>\n`,
  };
}

export const gap = (width = R): Track => ({ ...rail(width), draw: () => markup`` });

/** Side by side, with nothing between them. */
export function beside(tracks: readonly Track[]): Track {
  return {
    width: tracks.reduce((sum, { width }) => sum + width, 0),
    up: most(tracks, "up"),
    down: most(tracks, "down"),
    draw(x, y) {
      let right = x;
      return markup`${tracks.map((track) => {
        right += track.width;
        return track.draw(right - track.width, y);
      })}`;
    },
  };
}

/** The tracks in a row, joined by short rails. */
export const series = (tracks: readonly Track[]): Track =>
  beside(tracks.flatMap((track, index) => (index === 0 ? track : [rail(R), track])));

/** One under the other, on the line of the first. `drops` says how far below it each one lies. */
export function column(tracks: readonly Track[], spacing = R): Track & { drops: number[] } {
  let down = -(tracks[0]?.up ?? 0) - spacing;
  const drops = tracks.map((track) => {
    down += spacing + track.up + track.down;
    return down - track.down;
  });
  return {
    width: most(tracks, "width"),
    up: tracks[0]?.up ?? 0,
    down: Math.max(0, down),
    drops,
    draw: (x, y) =>
      markup`${tracks.map((track, index) => track.draw(x, y + (drops[index] as number)))}`,
  };
}

/** Stretches a track to this width, and leaves room above and below for a bend. */
function stretched(track: Track, width: number): Track {
  const margin = Math.max(0, width - track.width) / 2;
  const wide = beside([rail(margin), track, rail(margin)]);
  return { ...wide, up: Math.max(wide.up, R / 2), down: Math.max(wide.down, R / 2) };
}

/** Any one of the options. */
export function fork(options: readonly Track[]): Track {
  const inner = most(options, "width");
  const stack = column(options.map((option) => stretched(option, inner)));
  const middle = beside([rail(2 * R), stack, rail(2 * R)]);
  const branches = (x: number, y: number, way: 1 | -1): Markup[] =>
    stack.drops
      .slice(1)
      .map((drop) => path(x, y, `${leave(way, 1)}v${drop - 2 * R}${join(way, 1)}`));
  return {
    ...middle,
    draw: (x, y) =>
      markup`${branches(x, y, 1)}${branches(x + middle.width, y, -1)}${middle.draw(x, y)}`,
  };
}

/** An optional track, with a rail that passes over it. */
export function bypass(track: Track): Track {
  const middle = beside([rail(2 * R), track, rail(2 * R)]);
  const up = Math.max(2 * R, track.up + R);
  const climb = up - 2 * R;
  const over = `${leave(1, -1)}v${-climb}${join(1, -1)}h${track.width}${leave(1, 1)}v${climb}${join(1, 1)}`;
  return { ...middle, up, draw: (x, y) => markup`${path(x, y, over)}${middle.draw(x, y)}` };
}

/** The track, and a way back that passes the separator. */
export function loop(track: Track, separator: Track = rail(0), caption = ""): Track {
  const label = words("caption", caption);
  const inner = most([track, separator, label], "width") + R;
  const stack = column([stretched(track, inner), stretched(separator, inner)]);
  const middle = beside([rail(R), stack, rail(R)]);
  const fall = (stack.drops[1] as number) - 2 * R;
  const side = (way: 1 | -1): string => `${leave(way, 1)}v${fall}${join(-way, 1)}`;
  const arrowX = R + (separator.width === 0 ? inner / 2 + 2 : 2);
  return {
    ...middle,
    down: stack.down + (caption === "" ? 0 : CAPTION_HEIGHT - 4),
    draw: (x, y) =>
      markup`${[
        path(x + R, y, side(-1)),
        path(x + R + inner, y, side(1)),
        path(x + arrowX, y + fall + 2 * R - 3, "l-5 3l5 3"),
        middle.draw(x, y),
        caption === "" ? [] : label.draw(x + R + (inner - label.width) / 2, y + stack.down + 5),
      ]}`,
  };
}

function framed(style: string, caption: string, content: Track): Track {
  const label = words("caption", caption);
  const width = Math.max(content.width, label.width + 2 * R);
  const [up, down] = [content.up + CAPTION_HEIGHT + 6, content.down + R];
  return {
    width,
    up,
    down,
    draw: (x, y) =>
      markup`<rect class="${style}" x="${x}" y="${y - up}" width="${width}" height="${up + down}" rx="5"/>\n${label.draw(x + R, y - up + 11)}${content.draw(x, y)}`,
  };
}

/** A frame around a stretch of track. One in the style `test` takes no text. */
export function frame(style: "test" | "group", caption: string, track: Track): Track {
  const width = most([track, words("caption", caption)], "width") + 2 * R;
  return framed(style, caption, stretched(track, width));
}

/** Lays the items out in rows, each with as many as fit. */
function rowsOf(tracks: readonly Track[], maxWidth: number): Track[][] {
  const rows: Track[][] = [];
  let room = 0;
  for (const track of tracks) {
    if (rows.length === 0 || track.width > room) {
      rows.push([]);
      room = maxWidth;
    }
    rows.at(-1)?.push(track);
    room -= track.width + R;
  }
  return rows;
}

/** A frame of loose boxes, for a choice that would be too tall as a fork. */
export function tray(
  caption: string,
  items: readonly Track[],
  maxWidth: number,
  style: "test" | "group" = "group",
): Track {
  const rows = rowsOf(items, maxWidth).map((row) =>
    beside([gap(), ...row.flatMap((item) => [item, gap()])]),
  );
  return framed(style, caption, column(rows));
}

/** A series that goes on in a new row where it would grow too wide. */
export function wrapped(tracks: readonly Track[], maxWidth: number): Track {
  const rows = rowsOf(tracks, maxWidth).map((row, index) =>
    beside([gap(index === 0 ? 0 : R), series(row)]),
  );
  const stack = column(rows, 2 * R);
  const turn = (x: number, y: number, index: number): Markup => {
    const [row, next] = [rows[index], rows[index + 1]] as [Track, Track];
    const steps = `${leave(1, 1)}v${row.down - R}${join(-1, 1)}H${x + R}${leave(-1, 1)}v${next.up - R}${join(1, 1)}`;
    return path(x + row.width, y + (stack.drops[index] as number), steps);
  };
  return {
    ...stack,
    width: stack.width + (rows.length > 1 ? R : 0),
    draw: (x, y) =>
      markup`${stack.draw(x, y)}${rows.slice(1).map((_, index) => turn(x, y, index))}`,
  };
}
