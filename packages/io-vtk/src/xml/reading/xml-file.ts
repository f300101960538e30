import { NumberScanner } from '@meshwright/io/internal';
import { FormatError, LimitError, MAX_ID } from '@meshwright/types';
import { log } from '../../log.js';
import type { FileWindow } from '../../model/file-window.js';
import { type Markup, parseMarkup, type XmlElement } from './markup.js';

/** A VTK XML file's elements. It reads their attributes, and says where a problem is. */
export class XmlFile {
  readonly root: XmlElement;
  readonly appended: Markup['appended'];
  /** The kind of file, such as `PolyData` or `Collection`. */
  readonly type: string;
  /** The element that is named after the kind. */
  readonly body: XmlElement;

  constructor(readonly window: FileWindow) {
    ({ root: this.root, appended: this.appended } = parseMarkup(window));
    this.type = this.root.attributes.get('type') ?? this.root.children.at(0)?.tag ?? 'data set';
    this.body = this.require(this.root, this.type);
  }

  /** The first child of `parent` with this tag, which has to be there. */
  require(parent: XmlElement, tag: string): XmlElement {
    const found = childOf(parent, tag);
    if (found) return found;
    throw this.error(`Expected <${tag}> in <${parent.tag}>, but there is none.`, parent.start);
  }

  /** An attribute that counts things. It has to be there, unless there is a `fallback`. */
  count(element: XmlElement, name: string, fallback?: number): number {
    const text = element.attributes.get(name)?.trim();
    if (!text && fallback !== undefined) return fallback;
    if (!/^\+?\d+$/.test(text ?? '')) throw this.wrong(element, name, 'a whole number');
    if (Number(text) <= MAX_ID) return Number(text);
    const message = `Expected ${name} to be at most ${MAX_ID}, but found ${Number(text)}.`;
    throw new LimitError(this.locate(message, element.start));
  }

  /** An attribute that lists finite numbers, `length` of them if that is given. */
  numbers(element: XmlElement, name: string, length?: number): number[] | undefined {
    const words = element.attributes.get(name)?.match(/\S+/g);
    if (!words) return undefined;
    const numbers = words.map((word) => {
      const scanner = new NumberScanner(new TextEncoder().encode(word));
      return scanner.scan(0) === word.length ? scanner.value : NaN;
    });
    if (numbers.every(Number.isFinite) && numbers.length === (length ?? words.length))
      return numbers;
    throw this.wrong(element, name, length === 1 ? 'a number' : `${length ?? 'finite'} numbers`);
  }

  /** An attribute that is one of `choices`, in any case. Default: the first. */
  choice<const C extends string>(element: XmlElement, name: string, choices: readonly C[]): C {
    const text = (element.attributes.get(name)?.trim() || choices[0]).toLowerCase();
    const chosen = choices.find((each) => each.toLowerCase() === text);
    if (chosen === undefined) throw this.wrong(element, name, `one of ${choices.join(', ')}`);
    return chosen;
  }

  /** The error for an attribute that is missing or is not as `expected`. */
  wrong(element: XmlElement, name: string, expected: string): FormatError {
    const text = element.attributes.get(name);
    const found =
      text === undefined ? 'there is none' : `found ${JSON.stringify(text.slice(0, 80))}`;
    return this.error(
      `Expected ${expected} as the ${name} of <${element.tag}>, but ${found}.`,
      element.start,
    );
  }

  error(problem: string, offset: number): FormatError {
    return new FormatError(problem, { file: this.window.name, at: this.#place(offset) });
  }

  /** `message`, after the file's name and the place of `offset` in it. */
  locate(message: string, offset: number): string {
    return `${this.window.name}: ${this.#place(offset)}: ${message}`;
  }

  warn(message: string): void {
    log.warning(`${this.window.name}: ${message}`);
  }

  #place(offset: number): string {
    const isData = this.appended && offset >= this.appended.start;
    return isData ? `byte ${offset}` : `line ${this.window.lineAt(offset)}`;
  }
}

/** The first child of `parent` with this tag. */
export function childOf(parent: XmlElement | undefined, tag: string): XmlElement | undefined {
  return parent?.children.find((child) => child.tag === tag);
}
