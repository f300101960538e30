import type { Tree } from '@meshwright/blueprint';
import { checkTreeDepth } from '@meshwright/blueprint/internal';
import { decodeText, joinNumbers, lineAt, NumberListReader } from '@meshwright/io/internal';
import { FormatError, LimitError } from '@meshwright/types';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** A little under what V8 can hold. */
const LONGEST_STRING = 500_000_000;

/** Conduit has no booleans, and spells them as strings. */
const WORDS: [word: string, tree: Tree][] = [
  ['null', null],
  ['true', 'true'],
  ['false', 'false'],
];

/**
 * `JSON.parse` cannot serve: it rounds 64-bit integers, does not tell `1` from `1.0`, reorders keys
 * that look like numbers, and needs the whole file in one string.
 */
class Parser {
  readonly #numbers: NumberListReader;
  #at = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly file: string,
  ) {
    this.#numbers = new NumberListReader(bytes);
  }

  document(): Tree {
    const tree = this.#value(0);
    if (this.#peek() !== '') throw this.#expected('the end of the file');
    return tree;
  }

  #value(depth: number): Tree {
    checkTreeDepth(depth, { file: this.file });
    const first = this.#peek();
    if (first === '{') return this.#object(depth);
    if (first === '"') return this.#string();
    const numbers = first === '[' ? this.#numbers.list(this.#at) : this.#numbers.single(this.#at);
    if (numbers) {
      this.#at = this.#numbers.end;
      return numbers;
    }
    if (first === '[') return this.#list(depth);
    const [word, tree] = WORDS.find(([each]) => this.#startsWith(each)) ?? [];
    if (!word) throw this.#expected('a value');
    this.#at += word.length;
    return tree!;
  }

  #object(depth: number): Tree {
    const children = new Map<string, Tree>();
    this.#items('}', () => {
      if (this.#peek() !== '"') throw this.#expected('a name in double quotes');
      const name = this.#string();
      if (children.has(name)) throw this.#error(`The name ${JSON.stringify(name)} comes twice.`);
      if (this.#peek() !== ':') throw this.#expected('":"');
      this.#at++;
      children.set(name, this.#value(depth + 1));
    });
    return children;
  }

  #list(depth: number): Tree {
    const items: Tree[] = [];
    let flat = true;
    this.#items(']', () => {
      flat &&= this.#peek() !== '[';
      items.push(this.#value(depth + 1));
    });
    return (flat ? joinNumbers(items) : undefined) ?? items;
  }

  /** Reads from an opening bracket to its `close`. A comma may follow the last item. */
  #items(close: string, readItem: () => void): void {
    this.#at++;
    while (this.#peek() !== close) {
      readItem();
      if (this.#peek() === ',') this.#at++;
      else if (this.#peek() !== close) throw this.#expected(`"," or "${close}"`);
    }
    this.#at++;
  }

  #string(): string {
    const { bytes } = this;
    let end = this.#at + 1;
    while (end < bytes.length && bytes[end] !== QUOTE) end += bytes[end] === BACKSLASH ? 2 : 1;
    if (end >= bytes.length) throw this.#error('The file ends inside a string, so it is cut off.');
    if (end - this.#at > LONGEST_STRING) {
      throw new LimitError(`${this.file}: A string has at most ${LONGEST_STRING} bytes.`);
    }
    let text = decodeText(bytes.subarray(this.#at + 1, end));
    try {
      if (text.includes('\\')) text = JSON.parse(`"${text}"`) as string;
    } catch {
      throw this.#error('A string has a backslash that begins no escape.');
    }
    this.#at = end + 1;
    return text;
  }

  /** Moves past white space and comments, and gives the next character, or nothing at the end. */
  #peek(): string {
    const { bytes } = this;
    const skipUntil = (isEnd: () => boolean): void => {
      while (this.#at < bytes.length && !isEnd()) this.#at++;
    };
    for (;;) {
      skipUntil(() => bytes[this.#at] > SPACE || bytes[this.#at] === 0);
      if (this.#startsWith('//') || this.#startsWith('#')) {
        skipUntil(() => bytes[this.#at] === LINE_FEED || bytes[this.#at] === CARRIAGE_RETURN);
      } else if (this.#startsWith('/*')) {
        this.#at += 2;
        skipUntil(() => this.#startsWith('*/'));
        this.#at = Math.min(this.#at + 2, bytes.length);
      } else {
        return this.#at < bytes.length ? String.fromCharCode(bytes[this.#at]) : '';
      }
    }
  }

  #startsWith(text: string): boolean {
    for (let i = 0; i < text.length; i++) {
      if (this.bytes[this.#at + i] !== text.charCodeAt(i)) return false;
    }
    return true;
  }

  #expected(what: string): FormatError {
    const ahead = decodeText(this.bytes.subarray(this.#at, this.#at + 20)).split(/\s/)[0];
    const found = ahead ? `found ${JSON.stringify(ahead)}` : 'the file ends, so it is cut off';
    return this.#error(`Expected ${what}, but ${found}.`);
  }

  #error(problem: string): FormatError {
    return new FormatError(problem, {
      file: this.file,
      at: `line ${lineAt(this.bytes, this.#at)}`,
    });
  }
}

/** The tree in normalised JSON text, which may have comments. */
export function parseJson(bytes: Uint8Array, file: string): Tree {
  return new Parser(bytes, file).document();
}
