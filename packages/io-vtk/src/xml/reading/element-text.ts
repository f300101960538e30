import { isSpace, type TextCursor } from '../../model/ascii-numbers.js';
import type { FileWindow } from '../../model/file-window.js';
import type { Span } from './markup.js';
import type { XmlFile } from './xml-file.js';

/** A position in the text of an element, which comments and children may break into spans. */
export class ElementText implements TextCursor {
  readonly file: FileWindow;
  position: number;
  end: number;
  #next = 0;

  /** @param start - Where the element begins. */
  constructor(
    private readonly xml: XmlFile,
    private readonly spans: readonly Span[],
    start: number,
  ) {
    this.file = xml.window;
    this.position = this.end = start;
    this.nextWord();
  }

  get remaining(): number {
    return (this.spans.at(-1)?.end ?? this.end) - this.position;
  }

  /** Moves to the next word and gives its offset, which is `end` if there is none. */
  nextWord(): number {
    for (;;) {
      while (this.position < this.end && isSpace(this.file.byteAt(this.position))) this.position++;
      if (this.position < this.end || this.#next === this.spans.length) return this.position;
      ({ start: this.position, end: this.end } = this.spans[this.#next++]);
    }
  }

  /** Moves past all the words that are left, and counts them. */
  countWords(): number {
    let count = 0;
    for (; this.nextWord() < this.end; count++) {
      while (this.position < this.end && !isSpace(this.file.byteAt(this.position))) this.position++;
    }
    return count;
  }

  error(problem: string): Error {
    return this.xml.error(problem, this.position);
  }

  unexpected(expected: string, offset: number): Error {
    const found = offset < this.end ? this.file.quote(offset) : 'the end of the array';
    return this.xml.error(`Expected ${expected}, but found ${found}.`, offset);
  }
}
