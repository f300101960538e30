import { decodeText } from '@meshwright/io/internal';
import { FormatError, LimitError, MAX_ID } from '@meshwright/types';
import { log } from '../../log.js';
import { isSpace, startsComment, type TextCursor } from '../../model/ascii-numbers.js';
import { type FileWindow, LONGEST_QUOTED } from '../../model/file-window.js';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** No name or line of text is longer, which keeps a stray run of bytes from becoming a string. */
const LONGEST_TEXT = 1 << 16;
function endsLine(byte: number): boolean {
  return byte === LINE_FEED || byte === CARRIAGE_RETURN;
}

/** A position in a legacy file, which reads its words and lines and says where a problem is. */
export class Cursor implements TextCursor {
  position = 0;
  /** Whether arrays are big-endian bytes. Keywords are text either way. */
  isBinary = false;
  /** Where the last word or line that was read begins. */
  start = 0;
  #hasGuessedEncoding = false;

  constructor(readonly file: FileWindow) {}

  get end(): number {
    return this.file.size;
  }

  get remaining(): number {
    return this.file.size - this.position;
  }

  /** Where the next word begins, past white space and `#` comments. The cursor stays. */
  nextWord(): number {
    let at = this.#afterSpace(this.position);
    while (startsComment(this.file.byteAt(at))) at = this.#afterSpace(this.#find(endsLine, at));
    return at;
  }

  /** The next word, as it is written, or an empty string at the end of the file. */
  word(): string {
    return this.#readWord(this.nextWord());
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
    const word = this.#readWord(this.#afterSpace(this.position));
    if (!word) throw this.unexpected(`the name of ${what}`);
    return this.unescape(this.#decoded(word, this.position - this.start));
  }

  /** Undoes the `%20` escapes in a name. VTK 9 doubles the `%` in the names of colour scalars. */
  unescape(text: string): string {
    return text.replace(/(?:%%?[0-9a-f]{2})+/gi, (run) => {
      const bytes = Uint8Array.from(run.split(/%+/).slice(1), (hex) => parseInt(hex, 16));
      return this.#decoded(decodeText(bytes), bytes.length);
    });
  }

  /** The text from `start` to `end`, for the data set to keep. The cursor stays. */
  text(start: number, end: number): string {
    return this.#decoded(this.file.text(start, end), end - start);
  }

  /** The next word as a number of things. */
  count(things: string): number {
    const word = this.word();
    if (!/^\+?\d+$/.test(word)) throw this.unexpected(`the number of ${things}`);
    if (Number(word) <= MAX_ID) return Number(word);
    throw new LimitError(
      this.locate(
        `Expected at most ${MAX_ID} ${things}, but found ${this.file.quote(this.start)}.`,
      ),
    );
  }

  /** The rest of the current line, trimmed. The cursor moves to the next line. */
  line(): string {
    this.start = this.position;
    const text = this.text(this.start, this.#find(endsLine, this.start, LONGEST_TEXT));
    this.skipLine();
    return text.trim();
  }

  /** The whole of the current line, however long, and untrimmed. The cursor moves to the next. */
  exactLine(): string {
    const text = this.text(this.position, this.#find(endsLine, this.position));
    this.skipLine();
    return text;
  }

  skipLine(): void {
    const { file } = this;
    const end = this.#find(endsLine, this.position);
    const isPair = file.byteAt(end) === CARRIAGE_RETURN && file.byteAt(end + 1) === LINE_FEED;
    this.position = Math.min(end + (isPair ? 2 : 1), file.size);
  }

  /** Whether the rest of the current line matches `pattern`. */
  continuesWith(pattern: RegExp): boolean {
    return pattern.test(this.#lineFrom(this.position));
  }

  /** Moves past white space, but not comments. */
  skipSpace(): void {
    this.position = this.#afterSpace(this.position);
  }

  /** Reads the next line that is not blank only if it matches `pattern`. */
  acceptLine(pattern: RegExp): RegExpExecArray | undefined {
    const start = this.#afterSpace(this.position);
    const match = pattern.exec(this.#lineFrom(start));
    if (!match) return undefined;
    this.position = this.start = start;
    this.skipLine();
    return match;
  }

  /** The error for a problem at `offset`: by default, at the last word. */
  error(problem: string, offset = this.start): FormatError {
    return new FormatError(problem, { file: this.file.name, at: this.#place(offset) });
  }

  /** The error for the word at `offset`, which is not the `expected` one. */
  unexpected(expected: string, offset = this.start): FormatError {
    return this.error(`Expected ${expected}, but found ${this.file.quote(offset)}.`, offset);
  }

  /** `message`, after the file's name and the place of `offset` in it. */
  locate(message: string, offset = this.start): string {
    return `${this.file.name}: ${this.#place(offset)}: ${message}`;
  }

  warn(message: string): void {
    log.warning(`${this.file.name}: ${message}`);
  }

  /** `text`, with a warning the first time that its bytes were not UTF-8. */
  #decoded(text: string, byteCount: number): string {
    // Beyond ASCII, only Latin-1 makes a character of every byte.
    if (this.#hasGuessedEncoding || text.length < byteCount || !/\P{ASCII}/u.test(text))
      return text;
    this.#hasGuessedEncoding = true;
    this.warn(
      `Text that is not UTF-8 is read as Latin-1 (Windows-1252), as in ${JSON.stringify(text.slice(0, LONGEST_QUOTED))}. If that is garbled, save the file with its names in UTF-8.`,
    );
    return text;
  }

  #place(offset: number): string {
    return this.isBinary ? `byte ${offset}` : `line ${this.file.lineAt(offset)}`;
  }

  /** The offset of the first byte from `start` on that passes `test`, looking at `most` bytes. */
  #find(test: (byte: number) => boolean, start: number, most = Infinity): number {
    const limit = Math.min(this.file.size, start + most);
    let at = start;
    while (at < limit && !test(this.file.byteAt(at))) at++;
    return at;
  }

  #afterSpace(start: number): number {
    return this.#find((byte) => !isSpace(byte), start);
  }

  #readWord(start: number): string {
    this.start = start;
    this.position = this.#find(isSpace, start, LONGEST_TEXT);
    return this.file.text(start, this.position);
  }

  #lineFrom(start: number): string {
    return this.file.text(start, this.#find(endsLine, start, LONGEST_TEXT)).trim();
  }
}
