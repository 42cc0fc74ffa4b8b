// Hints for the characters that word processors and web pages put in place of ASCII.

const hints: [RegExp, string][] = [
  [/^[\u2018-\u201b]/, "this is a curly quote; the plain one is '"],
  [/^[\u201c-\u201f]/, 'this is a curly quote; the plain one is "'],
  [/^[\xa0\u2007\u202f]/, "this is a no-break space; type a plain space"],
  [/^[\u2010-\u2015\u2212]/, "this is a typographic dash; type - or --"],
  [/^[\xad\u200b\u2060\ufeff]/, "this character is invisible; delete it"],
  [/^[\u0300-\u036f]/, "this is a combining accent; normalize the text to NFC, or delete it"],
];

export const pastedHint = (text: string): string | undefined =>
  hints.find(([form]) => form.test(text))?.[1];
