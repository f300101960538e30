// An XML library would need the file as a string, and would refuse raw appended data. This parser
// builds the elements, and only notes where their text lies.
import { FormatError, LimitError } from '@meshwright/types';
import { isSpace } from '../../model/ascii-numbers.js';
import type { FileWindow } from '../../model/file-window.js';

const [OPEN, CLOSE, QUOTE, APOSTROPHE, UNDERSCORE] = new TextEncoder().encode(`<>"'_`);
const DEEPEST = 128;
const LONGEST_TAG = 1 << 24;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

/** Some bytes of the file. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface XmlElement {
  readonly tag: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: XmlElement[];
  /** Where its start tag begins. */
  readonly start: number;
  /** Its own text, between any children and comments. */
  readonly text: Span[];
}

export interface Markup {
  readonly root: XmlElement;
  /** Where the data of `<AppendedData>` begins, and its `encoding`. */
  readonly appended?: { readonly start: number; readonly isRaw: boolean };
}

/** `text` with its character references resolved. An `&` that starts none stays. */
export function unescapeXml(text: string): string {
  return text.replace(
    /&(?:#(\d{1,7}|x[\da-f]{1,6})|(\w{2,4}));/gi,
    (all, code?: string, name?: string) => {
      if (name) return ENTITIES.get(name) ?? all;
      return Number(`0${code}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${code}`)) : all;
    },
  );
}

class MarkupParser {
  #at = 0;
  /** The elements that are still open, the outermost first. */
  readonly #open: XmlElement[] = [];

  constructor(private readonly file: FileWindow) {}

  parse(): Markup {
    for (;;) {
      const parent = this.#open.at(-1);
      this.#passText(parent);
      if (this.#passAside(parent)) continue;
      const start = this.#at;
      const content = this.#readTag();
      if (parent && content.startsWith('/')) {
        if (content.slice(1).trim() !== parent.tag)
          throw this.#unexpected(`</${parent.tag}>`, start);
        this.#open.pop();
        if (this.#open.length === 0) return { root: parent };
        continue;
      }

      const element = this.#element(content, start);
      if (!parent && element.tag !== 'VTKFile') throw this.#unexpected('<VTKFile>', start);
      parent?.children.push(element);
      if (content.endsWith('/')) {
        if (!parent) return { root: element };
      } else if (element.tag === 'AppendedData') {
        return { root: this.#open[0], appended: this.#appended(element) };
      } else if (this.#open.push(element) > DEEPEST) {
        const place = `${this.file.name}: line ${this.file.lineAt(start)}`;
        throw new LimitError(`${place}: Elements nest more than ${DEEPEST} deep.`);
      }
    }
  }

  #skipSpace(): number {
    while (isSpace(this.file.byteAt(this.#at))) this.#at++;
    return this.#at;
  }

  #passText(parent: XmlElement | undefined): void {
    const start = this.#skipSpace();
    if (this.file.byteAt(start) === OPEN) return;
    if (!parent) throw this.#unexpected('<VTKFile>', start);
    this.#at = this.file.indexOf(OPEN, start);
    if (this.#at === this.file.size) throw this.#unexpected(`</${parent.tag}>`, this.#at);
    parent.text.push({ start, end: this.#at });
  }

  #holds(text: string, offset: number): boolean {
    return [...text].every((letter, i) => this.file.byteAt(offset + i) === letter.charCodeAt(0));
  }

  /** If `opening` is next, moves past it and the first `closing`, and gives what lies between. */
  #passBetween(opening: string, closing: string): Span | undefined {
    if (!this.#holds(opening, this.#at)) return undefined;
    const start = this.#at + opening.length;
    for (let end = start; ; end++) {
      end = this.file.indexOf(closing.charCodeAt(0), end);
      if (end === this.file.size) throw this.#unexpected(closing, end);
      if (!this.#holds(closing, end)) continue;
      this.#at = end + closing.length;
      return { start, end };
    }
  }

  /** Moves past a comment, a declaration or a CDATA section. No declared entity is ever expanded. */
  #passAside(parent: XmlElement | undefined): boolean {
    const data = this.#passBetween('<![CDATA[', ']]>');
    if (data) parent?.text.push(data);
    return Boolean(
      data ??
      this.#passBetween('<!--', '-->') ??
      this.#passBetween('<?', '?>') ??
      this.#passBetween('<!', '>'),
    );
  }

  /** What lies between `<` and `>`. */
  #readTag(): string {
    const start = this.#at + 1;
    const limit = Math.min(this.file.size, start + LONGEST_TAG);
    for (let at = start, quote = -1; at < limit; at++) {
      const byte = this.file.byteAt(at);
      if (quote >= 0) {
        if (byte === quote) quote = -1;
      } else if (byte === QUOTE || byte === APOSTROPHE) {
        quote = byte;
      } else if (byte === CLOSE) {
        this.#at = at + 1;
        return this.file.text(start, at);
      }
    }
    throw this.#error(`The tag ${this.file.quote(start - 1)} has no end.`, start);
  }

  #element(content: string, start: number): XmlElement {
    const tag = /^[^\s/]*/.exec(content)![0];
    const attributes = new Map<string, string>();
    const attribute = /\s*([^\s="']+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
    let end = (attribute.lastIndex = tag.length);
    for (let match; (match = attribute.exec(content)); end = attribute.lastIndex) {
      attributes.set(match[1], unescapeXml((match[2] ?? match[3]).replace(/\r\n|[\t\n\r]/g, ' ')));
    }
    const rest = content.slice(end).trim();
    if (!tag) throw this.#unexpected('the name of an element', start);
    if (rest === '' || rest === '/') return { tag, attributes, children: [], start, text: [] };
    const found = JSON.stringify(rest.slice(0, 40));
    throw this.#error(`Expected name="value" in <${tag.slice(0, 40)}>, but found ${found}.`, start);
  }

  #appended({ attributes, start }: XmlElement): Markup['appended'] {
    const encoding = attributes.get('encoding')?.toLowerCase() ?? 'base64';
    if (encoding !== 'raw' && encoding !== 'base64') {
      throw this.#error(
        `Expected raw or base64 as the encoding, but found ${JSON.stringify(encoding)}.`,
        start,
      );
    }
    const { file } = this;
    const marker = this.#skipSpace();
    if (this.#holds('</AppendedData', marker)) return undefined;
    if (file.byteAt(marker) !== UNDERSCORE)
      throw this.#unexpected('"_" before the appended data', marker);
    // Programs that write raw data often stop after it, so only base64 has to be closed.
    const tail = file.text(Math.max(marker, file.size - 4096), file.size);
    if (encoding === 'base64' && !/<\/VTKFile\s*>/.test(tail)) {
      throw new FormatError('Expected </VTKFile>, but found the end of the file.', {
        file: file.name,
        at: `byte ${file.size}`,
      });
    }
    return { start: marker + 1, isRaw: encoding === 'raw' };
  }

  #unexpected(expected: string, offset: number): FormatError {
    return this.#error(`Expected ${expected}, but found ${this.file.quote(offset)}.`, offset);
  }

  #error(problem: string, offset: number): FormatError {
    return new FormatError(problem, {
      file: this.file.name,
      at: `line ${this.file.lineAt(offset)}`,
    });
  }
}

/** The elements of a VTK XML file, up to any appended data. */
export function parseMarkup(file: FileWindow): Markup {
  return new MarkupParser(file).parse();
}
