// Which characters are long assigned, so that every Unicode table in use agrees on them.

/**
 * The lengths of the runs of code points that were, in turn, assigned and unassigned in Unicode 6.1
 * (2012). They follow from the Age property, and so never change.
 */
const RUNS = `
888 2 5 5 7 1 1 1 20 1 389 9 38 2 7 1 39 1 2 4 1 1 55 8 27 5 5 11 5 1 22 2 240 1 60 2 101 14 59 5
46 2 15 1 28 2 1 65 1 1 11 55 27 1 120 1 7 1 3 1 8 2 2 2 22 1 7 1 1 3 4 2 9 2 2 2 4 8 1 4 2 1 5 2
22 5 3 1 6 4 2 2 22 1 7 1 2 1 2 1 2 2 1 1 5 4 2 2 3 3 1 7 4 1 1 7 16 11 3 1 9 1 3 1 22 1 7 1 2 1
5 2 10 1 3 1 3 2 1 15 4 2 12 15 3 1 8 2 2 2 22 1 7 1 2 1 5 2 9 2 2 2 3 8 2 4 2 1 5 2 18 10 2 1 6
3 3 1 4 3 2 1 1 1 2 3 2 3 3 3 12 4 5 3 3 1 4 2 1 6 1 14 21 6 3 1 8 1 3 1 23 1 10 1 5 3 8 1 3 1 4
7 2 1 2 6 4 2 10 8 8 2 2 1 8 1 3 1 23 1 10 1 5 2 9 1 3 1 4 7 2 7 1 1 4 2 10 1 2 15 2 1 8 1 3 1 41
2 8 1 3 1 5 8 1 8 4 2 16 3 7 2 2 1 18 3 24 1 9 1 1 2 7 3 1 4 6 1 1 1 8 18 3 12 58 4 29 37 2 1 1 2
2 1 1 2 1 6 4 1 7 1 3 1 1 1 1 2 2 1 13 1 3 2 5 1 1 1 6 2 10 2 4 32 72 1 36 4 39 1 36 1 15 1 13 37
198 1 1 5 1 2 377 1 4 2 7 1 1 1 4 2 41 1 4 2 33 1 4 2 7 1 1 1 4 2 15 1 57 1 4 2 67 2 32 3 26 6 85
11 669 3 81 15 13 1 7 11 23 9 20 12 13 1 3 1 2 12 94 2 10 6 10 6 15 1 10 6 88 8 43 5 70 10 29 3
12 4 12 4 1 3 42 2 5 11 44 4 26 6 11 3 62 2 65 1 29 2 11 6 10 6 14 82 76 4 45 3 116 8 60 3 15 3
51 64 8 8 39 9 231 21 282 2 6 2 38 2 6 2 8 1 1 1 1 1 1 1 31 2 53 1 15 1 14 2 6 1 19 2 3 1 9 1 101
5 8 2 27 1 13 3 26 22 33 15 138 6 612 12 39 25 11 21 672 1 1100 3 10 166 47 1 47 1 148 5 45 1 1 5
1 2 56 7 2 14 24 9 7 1 7 1 7 1 7 1 7 1 7 1 7 1 7 1 92 68 26 1 89 12 214 26 12 4 64 1 86 2 103 5
41 3 94 1 43 5 36 12 47 1 223 1 6838 10 21005 51 1165 3 55 9 348 20 88 7 89 8 143 1 4 12 11 77 52
4 10 6 56 8 69 9 12 6 28 4 84 11 30 3 78 1 11 4 2 32 55 9 14 2 10 2 32 4 67 24 28 10 6 2 6 2 6 9
7 1 7 145 46 2 10 6 11172 12 23 4 49 4 8814 2 106 38 7 12 5 5 26 1 5 1 1 1 2 1 2 1 124 17 365 16
64 2 54 8 46 2 26 6 7 9 35 1 19 1 4 4 5 1 135 2 1 1 190 3 6 2 6 2 6 2 3 3 7 1 7 10 19 1 26 1 19 1
2 1 15 2 14 34 123 5 3 4 45 3 84 5 12 52 46 130 29 3 49 47 31 1 4 12 27 53 30 1 37 4 14 42 158 2
10 854 6 2 1 1 44 1 2 3 1 2 23 1 9 160 28 3 27 5 1 64 56 6 2 64 4 1 2 5 8 1 3 1 27 4 3 4 9 8 9 7
32 128 54 3 29 2 27 5 8 128 73 535 31 385 78 4 30 16 66 14 25 7 10 6 53 1 14 60 73 7 10 1190 56 8
10 2358 879 145 99 13 4 2956 1071 13265 569 1223 69 11 47 16 17 16480 2 8190 246 10 39 2 181 34
70 186 87 9 18 142 85 1 71 1 2 2 1 2 2 2 4 1 12 1 1 1 7 1 65 1 4 2 8 1 7 1 28 1 4 1 5 1 1 3 7 1
340 2 292 2 50 5632 4 1 27 1 2 1 1 2 1 1 10 1 4 1 1 1 1 6 1 4 1 1 1 1 1 1 3 1 2 1 1 2 1 1 1 1 1 1
1 1 1 1 2 1 1 2 4 1 7 1 4 1 4 1 1 1 10 1 17 5 3 1 5 1 17 52 2 270 44 4 100 12 15 2 14 2 15 1 15
32 11 5 31 1 60 4 43 75 29 13 43 5 9 7 2 174 33 15 6 1 70 3 20 12 37 1 5 21 17 15 63 1 1 1 182 1
4 3 62 2 4 12 24 147 70 4 11 48 70 58 116 2186 42713 41 4149 11 222 16354 542 1504 2 65534 2
65534 2 65534 2 65534 2 65534 2 65534 2 65534 2 65534 2 65534 2 65534 2 65534 2 1 1 30 96 128 240
65038 131074
`;

/** Assigned by then, but since moved to another category, or allowed in identifiers. */
const reclassified =
  /[\u180e\u19b0-\u19c9]|[\u1885\u1886]|[\u1cf2\u1cf3]|\u200c|\u200d|[\u30fb\uff65]/;

let assigned: Uint8Array | undefined;

function assignedTable(): Uint8Array {
  const table = new Uint8Array(0x110000);
  let start = 0;
  for (const [index, length] of RUNS.trim().split(/\s/).map(Number).entries()) {
    if (index % 2 === 0) table.fill(1, start, start + length);
    start += length;
  }
  return table;
}

export function isLongAssigned(character: string): boolean {
  assigned ??= assignedTable();
  return assigned[character.codePointAt(0) as number] === 1 && !reclassified.test(character);
}

/** The character, or an old letter of the same length in place of a newer one. */
export const longAssigned = (character: string): string =>
  isLongAssigned(character) ? character : character.length === 1 ? "中" : "𠀀";

const categories =
  "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co"
    .split(" ")
    .map((name) => ({ name, form: new RegExp(`\\p{${name}}`, "u") }));

/** Its general category, such as `Lu`. */
export const generalCategory = (character: string): string =>
  categories.find(({ form }) => form.test(character))?.name ?? "Cn";

const SAMPLE_SIZE = 12;
const samples = new Map<string, string[]>();

/** The first long-assigned characters beyond ASCII that have its category, and are of this length. */
export function othersLike(character: string, length = character.length): string[] {
  const category = generalCategory(character);
  const key = category + length;
  let sample = samples.get(key);
  if (sample !== undefined) return sample;
  sample = [];
  const form = new RegExp(`\\p{${category}}`, "u");
  const [first, last] = length === 1 ? [0x80, 0xffff] : [0x10000, 0x10ffff];
  for (let code = first; code <= last && sample.length < SAMPLE_SIZE; code++) {
    const other = String.fromCodePoint(code);
    if (form.test(other) && isLongAssigned(other)) sample.push(other);
  }
  samples.set(key, sample);
  return sample;
}
