import { decodeText, lineAt, NumberListReader } from '@meshwright/io/internal';
import type { TypedArray } from '@meshwright/types';

const OPEN = 0x5b;
const CLOSE = 0x5d;

/** A list of numbers in brackets, already read. */
export interface NumberList {
  readonly start: number;
  readonly end: number;
  /** `undefined` if the file ends before the list does. */
  readonly numbers: TypedArray | undefined;
}

function holdsOnlyNumbers(bytes: Uint8Array): boolean {
  const allowed = new Set(new TextEncoder().encode('0123456789+-.eEdD, \t\r\n"nanif'));
  return bytes.every((byte) => allowed.has(byte));
}

/** Everything that looks like a list of numbers, even if it lies in a string or a comment. */
export function findNumberLists(bytes: Uint8Array): NumberList[] {
  const reader = new NumberListReader(bytes);
  const lists: NumberList[] = [];
  const lastClose = bytes.lastIndexOf(CLOSE);
  let start = bytes.indexOf(OPEN);
  while (start >= 0 && start < lastClose) {
    const numbers = reader.list(start);
    if (numbers) lists.push({ start, end: reader.end, numbers });
    start = bytes.indexOf(OPEN, numbers ? reader.end : start + 1);
  }
  if (start >= 0 && holdsOnlyNumbers(bytes.subarray(start + 1))) {
    lists.push({ start, end: bytes.length, numbers: undefined });
  }
  return lists;
}

/**
 * A YAML text with `[]` in place of each list of numbers. What is left is small, so that a general
 * parser, which is slow on long lists, has little to do.
 */
export class Outline {
  readonly text: string = '';
  /** The lists, by their position in `text`. */
  readonly lists = new Map<number, NumberList>();

  /** @param expandTabs - Whether to turn tabs that indent, which YAML forbids, into spaces. */
  constructor(
    private readonly bytes: Uint8Array,
    lists: readonly NumberList[],
    expandTabs: boolean,
  ) {
    const between = (start: number, end: number): string => {
      const text = decodeText(bytes.subarray(start, end)).replace(/\r(?!\n)/g, '\n');
      if (!expandTabs) return text;
      return text.replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length));
    };
    let at = 0;
    for (const list of lists) {
      this.text += between(at, list.start);
      this.lists.set(this.text.length, list);
      this.text += list.numbers ? '[]' : '[';
      at = list.end;
    }
    this.text += between(at, bytes.length);
  }

  /** The line of the file that a position in `text` comes from. */
  lineOf(position: number): number {
    const [from = 0, list] = [...this.lists].findLast(([at]) => at < position) ?? [];
    const linesSince = this.text.slice(from, position).split('\n').length - 1;
    return lineAt(this.bytes, list?.end ?? 0) + linesSince;
  }
}
