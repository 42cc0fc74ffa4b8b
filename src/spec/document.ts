// The frame of a self-contained spec page: no script, and nothing to fetch.
import { type Markup, markup } from "../diagrams/markup.js";

const STYLE = markup`
:root { color-scheme: light dark; --shade: light-dark(#f4f5f7, #14161a); --line: light-dark(#dde0e6, #30353e);
  --good: light-dark(#1a7345, #74d09c); --miss: light-dark(#965400, #f0b866); --bad: light-dark(#c22b2b, #ff8f8f);
  --muted: light-dark(#626a7a, #98a1b1); }
body { max-width: 860px; margin: 0 auto; padding: 16px 20px 64px; font: 16px/1.55 system-ui, sans-serif;
  background: light-dark(#fff, #1c1f25); color: light-dark(#1f2430, #dfe3ea); overflow-wrap: break-word; }
h2 { margin-top: 2em; border-bottom: 1px solid var(--line); }
h3 { margin-top: 2em; }
a { color: light-dark(#2a5fd0, #86adff); }
code { font-family: ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; font-size: .88em; }
:not(pre) > code { padding: 1px 4px; border-radius: 4px; background: var(--shade); }
pre { padding: 10px 14px; overflow: auto; border-radius: 8px; background: var(--shade); line-height: 1.35; }
pre.example, pre.near-miss { display: inline-block; vertical-align: top; box-sizing: border-box; max-width: 100%; margin: 0 4px 8px 0; }
pre.example { border-left: 3px solid var(--good); }
pre.near-miss { border-left: 3px solid var(--miss); }
pre.near-miss::before { content: "near miss"; display: block; font: 12px/1.6 system-ui, sans-serif; color: var(--miss); }
pre.untrue { border: 2px dashed var(--bad); }
.settings, .input, .failure { display: block; }
.settings, .input:not(:last-child) { min-width: 12ch; margin-bottom: 6px; padding-bottom: 6px; border-bottom: 1px solid var(--line); }
.failure { margin-top: 8px; color: var(--bad); white-space: pre-wrap; }
.input { line-height: 1.6; }
.input > :not(.token-space) { margin-right: 2px; padding: 1px; border-radius: 3px; background: color-mix(in srgb, currentColor 17%, transparent); }
.token-keyword { color: light-dark(#8239c4, #cfa2ff); }
.token-string { color: var(--good); }
.token-number { color: var(--miss); }
.token-symbol { color: light-dark(#0f6b8c, #7cc9e6); }
.token-invalid { color: var(--bad); }
.token-comment, .token-space, .settings, .modes { color: var(--muted); }
.modes { padding-left: 20px; font-size: 14px; }
figure, nav { margin: 1em 0; }
nav, td:has(a) { line-height: 1.8; }
a:has(> code) { text-decoration: none; }
tr:target { background: var(--shade); outline: 2px solid var(--miss); outline-offset: -2px; }
table { display: block; margin: 1em 0; overflow: auto; border-collapse: collapse; }
th, td { padding: 4px 12px; border: 1px solid var(--line); text-align: left; }
.railroad { max-width: 100%; height: auto; border: 1px solid var(--line); border-radius: 8px; }
`;

const KEY = markup`<h2>How to read this page</h2>
<p>Follow a diagram from left to right. A round box is a fixed text, a box with soft corners is one character of a set,
and a square box is a named part, which is drawn below. What is dashed takes no text: it is a test, or a rule's own code.</p>
<p>An example gives the input above the line, with a box for each token, and lists the tokens below it. Any value or error
code follows an arrow. Skipped space and the end token are left out, and so may be the line end and the ends of blocks
that the end of input supplies. ⟨…⟩ stands for what cannot be seen. A <em>lead-in</em> is text that comes before
the input, and whose tokens are not listed. A <em>near miss</em> is an input of which the rule takes nothing.</p>
`;

export const htmlDocument = (title: string | Markup, body: Markup): string =>
  String(markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
${body}${KEY}</body>
</html>
`);
