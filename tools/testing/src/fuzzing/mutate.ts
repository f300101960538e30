/** Gives a whole number from 0 to below `bound`. */
export type Random = (bound: number) => number;

/** The random numbers of one case, which depend on no other case. */
export function randomFor(seed: number, index: number): Random {
  let state = Math.imul(seed, 0x632be5ab) ^ Math.imul(index, 0x2c1b3c6d);
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return Math.floor((((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32) * bound);
  };
}

const POWERS = [7n, 8n, 16n, 24n, 28n, 31n, 32n, 53n, 63n, 64n];
/** Where sizes and ids overflow. */
const EDGES = [0n, 1n, 2n, 3n, -1n, ...POWERS.flatMap((n) => [2n ** n - 1n, 2n ** n, -(2n ** n)])];
const ODD_NUMBERS = [
  '0.5',
  '-0',
  '1e9',
  '1e999',
  '1e-999',
  'nan',
  '-inf',
  '1e',
  '-',
  '9999999',
  '',
];
const PUNCTUATION = [...'[]{}<>"\'\\/:,=#&*!|%- \t\r\n\0'];

const NUMBER = /-?\d+(\.\d+)?/g;
const WORD = /[a-z_]\w+/gi;
const LINE = /[^\n]*\n/g;

/** Works on text with one character for each byte. `other` is another file to borrow from. */
type Mutation = (file: string, random: Random, other: string) => string;

function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[random(items.length)];
}

function splice(file: string, at: number, length: number, text: string): string {
  return file.slice(0, at) + text + file.slice(at + length);
}

function someMatch(file: string, pattern: RegExp, random: Random): [at: number, text: string] {
  const match = pick([...file.matchAll(pattern)], random) as RegExpExecArray | undefined;
  return match ? [match.index, match[0]] : [0, ''];
}

function replacing(
  pattern: RegExp,
  replace: (text: string, random: Random, other: string) => string,
): Mutation {
  return (file, random, other) => {
    const [at, text] = someMatch(file, pattern, random);
    return splice(file, at, text.length, replace(text, random, other));
  };
}

/** These keep the length, so that a binary file's addresses still hold. */
const IN_PLACE: readonly Mutation[] = [
  (file, random) => splice(file, random(file.length), 1, String.fromCharCode(random(256))),
  (file, random) => {
    const at = random(file.length);
    return splice(file, at, 1, String.fromCharCode(file.charCodeAt(at) ^ (1 << random(8))));
  },
  (file, random) => {
    const [edge, size] = [pick(EDGES, random), 1 << random(4)];
    const bytes = Array.from({ length: size }, (_, n) => Number((edge >> BigInt(8 * n)) & 255n));
    const text = String.fromCharCode(...(random(2) ? bytes : bytes.reverse()));
    return splice(file, random(file.length), size, text);
  },
  (file, random) => {
    const from = random(file.length);
    const run = file.slice(from, from + 1 + random(16));
    return splice(file, random(file.length), run.length, run);
  },
];

const ANY: readonly Mutation[] = [
  ...IN_PLACE,
  (file, random) => file.slice(0, random(file.length)),
  (file, random) => splice(file, random(file.length), 1 + random(32), ''),
  (file, random) => splice(file, random(file.length), 0, pick(PUNCTUATION, random)),
  (file, random) => {
    const at = random(file.length);
    return splice(file, at, 0, file.slice(at, at + 1 + random(8)).repeat(1 << random(11)));
  },
  (file, random, other) => file.slice(0, random(file.length)) + other.slice(random(other.length)),
  replacing(NUMBER, (_, random) => String(pick(EDGES, random))),
  replacing(NUMBER, (_, random) => String(pick(EDGES, random))),
  replacing(NUMBER, (text, random) => String(Number(text) + random(5) - 2)),
  replacing(NUMBER, (_, random) => pick(ODD_NUMBERS, random)),
  replacing(WORD, (_, random, other) => someMatch(other, WORD, random)[1]),
  replacing(WORD, (_, random, other) => someMatch(other, WORD, random)[1]),
  replacing(LINE, () => ''),
  replacing(LINE, (line) => line + line),
  replacing(LINE, (_, random, other) => someMatch(other, LINE, random)[1]),
];

/** `file` with one to four random faults, some of them borrowed from `other`. */
export function mutate(file: Uint8Array, other: Uint8Array, random: Random): Uint8Array {
  const asText = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');
  const mutations = file.includes(0) && random(4) > 0 ? IN_PLACE : ANY;
  let text = asText(file);
  for (let left = 1 + random(2) * random(4); left > 0; left--) {
    text = pick(mutations, random)(text, random, asText(random(2) ? other : file));
  }
  return new Uint8Array(Buffer.from(text, 'latin1'));
}
