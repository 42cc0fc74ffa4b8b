// Wraps a drawing as an SVG document, in the colours of the reader's scheme.
import { type Markup, markup } from "./markup.js";
import type { Track } from "./tracks.js";

export const MARGIN = 12;

// The picture has a background of its own, so it stays legible on a page of the other scheme.
const STYLE = markup`
.railroad{--paper:#fff;--ink:#1f2430;--rail:#626a7a;--text:#ddf3e4;--set:#dfeafc;--part:#fdeccd}
@media (prefers-color-scheme:dark){.railroad{--paper:#1c1f25;--ink:#dfe3ea;--rail:#98a1b1;--text:#1e4030;--set:#233a5e;--part:#54401b}}
.railroad path,.railroad rect{fill:none;stroke:var(--rail);stroke-width:1.25}
.railroad text{font:13px ui-monospace,Menlo,Consolas,"DejaVu Sans Mono",monospace;font-variant-ligatures:none;fill:var(--ink);text-anchor:middle}
.railroad .paper{fill:var(--paper);stroke:none}
.railroad .text{fill:var(--text)}.railroad .set{fill:var(--set)}.railroad .part{fill:var(--part)}
.railroad .test{stroke-dasharray:4 3}.railroad .group{stroke-opacity:.5}
.railroad .caption{font-size:11px;fill:var(--rail);text-anchor:start}
.railroad .title{font-weight:600;text-anchor:start}
`;

export function picture(title: string, all: Track, moreStyle = markup``): Markup {
  const [width, height] = [all.width + 2 * MARGIN, all.up + all.down + 2 * MARGIN];
  return markup`<svg xmlns="http://www.w3.org/2000/svg" class="railroad" role="img" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<title>${title}</title>
<style>${STYLE}${moreStyle}</style>
<rect class="paper" width="${width}" height="${height}" rx="8"/>
${all.draw(MARGIN, MARGIN + all.up)}</svg>
`;
}
