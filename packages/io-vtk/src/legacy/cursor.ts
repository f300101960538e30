import { decodeText, lineAt } from '@meshwright/io';
import { FormatError, LimitError, MAX_ID } from '@meshwright/types';
import { log } from '../log.js';

const TAB = 0x09;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const HASH = 0x23;

/** No name or line of text is longer, which keeps a stray run of bytes from becoming a string. */
const LONGEST_TEXT = 1 << 16;
const LONGEST_QUOTED = 40;

function isSpace(byte: number): boolean {
  return byte === SPACE || (byte >= TAB && byte <= CARRIAGE_RETURN);
}

/** Whether a word ends before `at`. */
export function isWordEnd(bytes: Uint8Array, at: number): boolean {
  return at >= bytes.length || isSpace(bytes[at]) || bytes[at] === HASH;
}

function lineEnd(bytes: Uint8Array, at: number, limit = bytes.length): number {
  while (at < limit && bytes[at] !== LINE_FEED && bytes[at] !== CARRIAGE_RETURN) at++;
  return at;
}

/** The start of the next word from `at` on, past white space and `#` comments. */
export function nextWord(bytes: Uint8Array, at: number): number {
  while (at < bytes.length) {
    const byte = bytes[at];
    if (isSpace(byte)) at++;
    else if (byte === HASH) at = lineEnd(bytes, at);
    else break;
  }
  return at;
}

/** Undoes the `%20` escapes in a name. VTK 9 doubles the `%` in the names of colour scalars. */
export function unescapeName(text: string): string {
  return text.replace(/(?:%%?[0-9a-f]{2})+/gi, (run) =>
    decodeText(Uint8Array.from(run.split(/%+/).slice(1), (hex) => parseInt(hex, 16))),
  );
}

/** A position in a legacy file, which reads its words and lines and says where a problem is. */
export class Cursor {
  position = 0;
  /** Whether arrays are big-endian bytes. Keywords are text either way. */
  isBinary = false;
  /** Where the last word or line that was read begins. */
  start = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly file: string,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  /** The next word, as it is written, or an empty string at the end of the file. */
  word(): string {
    return this.#wordAt(nextWord(this.bytes, this.position));
  }

  /** The next word in upper case, since keywords come in any. */
  keyword(): string {
    return this.word().toUpperCase();
  }

  /** Reads the next word only if it is `keyword`. */
  accept(keyword: string): boolean {
    const { position, start } = this;
    if (this.keyword() === keyword) return true;
    this.position = position;
    this.start = start;
    return false;
  }

  /** Reads the next word, which has to be `keyword`. */
  expect(keyword: string): void {
    if (this.keyword() !== keyword) throw this.unexpected(keyword);
  }

  /** The next word as a name, which may begin with `#`. */
  name(what: string): string {
    const word = this.#wordAt(this.#afterSpace());
    if (!word) throw this.unexpected(`the name of ${what}`);
    return unescapeName(word);
  }

  /** The next word as a number of things. */
  count(things: string): number {
    const word = this.word();
    if (!/^\+?\d+$/.test(word)) throw this.unexpected(`the number of ${things}`);
    if (Number(word) <= MAX_ID) return Number(word);
    throw new LimitError(
      this.locate(`Expected at most ${MAX_ID} ${things}, but found ${this.#quote(this.start)}.`),
    );
  }

  /** The rest of the current line, trimmed. The cursor moves to the next line. */
  line(): string {
    const text = this.#peekLine(this.position);
    this.start = this.position;
    this.skipLine();
    return text;
  }

  skipLine(): void {
    const { bytes } = this;
    const end = lineEnd(bytes, this.position);
    const isPair = bytes[end] === CARRIAGE_RETURN && bytes[end + 1] === LINE_FEED;
    this.position = Math.min(end + (isPair ? 2 : 1), bytes.length);
  }

  /** Whether the rest of the current line matches `pattern`. */
  continuesWith(pattern: RegExp): boolean {
    return pattern.test(this.#peekLine(this.position));
  }

  /** Moves past white space, but not comments. */
  skipSpace(): void {
    this.position = this.#afterSpace();
  }

  /** Reads the next line that is not blank only if it matches `pattern`. */
  acceptLine(pattern: RegExp): RegExpExecArray | undefined {
    const start = this.#afterSpace();
    const match = pattern.exec(this.#peekLine(start));
    if (!match) return undefined;
    this.position = this.start = start;
    this.skipLine();
    return match;
  }

  /** The error for a problem at `offset`: by default, at the last word. */
  error(problem: string, offset = this.start): FormatError {
    return new FormatError(problem, { file: this.file, at: this.#place(offset) });
  }

  /** The error for the word at `offset`, which is not the `expected` one. */
  unexpected(expected: string, offset = this.start): FormatError {
    return this.error(`Expected ${expected}, but found ${this.#quote(offset)}.`, offset);
  }

  /** `message`, after the file's name and the place of `offset` in it. */
  locate(message: string, offset = this.start): string {
    return `${this.file}: ${this.#place(offset)}: ${message}`;
  }

  warn(message: string): void {
    log.warning(`${this.file}: ${message}`);
  }

  #place(offset: number): string {
    return this.isBinary ? `byte ${offset}` : `line ${lineAt(this.bytes, offset)}`;
  }

  #afterSpace(): number {
    let at = this.position;
    while (at < this.bytes.length && isSpace(this.bytes[at])) at++;
    return at;
  }

  #wordEnd(start: number, longest: number): number {
    const limit = Math.min(this.bytes.length, start + longest);
    let end = start;
    while (end < limit && !isSpace(this.bytes[end])) end++;
    return end;
  }

  #wordAt(start: number): string {
    this.start = start;
    this.position = this.#wordEnd(start, LONGEST_TEXT);
    return decodeText(this.bytes.subarray(start, this.position));
  }

  #peekLine(start: number): string {
    const end = lineEnd(this.bytes, start, Math.min(this.bytes.length, start + LONGEST_TEXT));
    return decodeText(this.bytes.subarray(start, end)).trim();
  }

  #quote(offset: number): string {
    if (offset >= this.bytes.length) return 'the end of the file';
    const word = this.bytes.subarray(offset, this.#wordEnd(offset, LONGEST_QUOTED));
    const text = decodeText(word);
    return /\p{Cc}/u.test(text) ? 'bytes that are not text' : JSON.stringify(text);
  }
}
