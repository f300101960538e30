import { allocateTypedArray } from '@meshwright/arrays';
import { decodeText } from '@meshwright/io/internal';
import {
  Id,
  Int16,
  LimitError,
  type ScalarName,
  type ScalarType,
  scalarTypes,
  type TypedArray,
  type TypedArrays,
  UInt8,
} from '@meshwright/types';
import { readAsciiNumbers } from '../../model/ascii-numbers.js';
import { unpackBits } from '../../model/bits.js';
import { blaming } from '../../model/blame.js';
import { bytesOf, convertOrder } from '../../model/byte-order.js';
import { LONGEST_STRING } from '../../model/file-window.js';
import { Ids } from '../../model/ids.js';
import { type IdOptions, WideIds } from '../../model/wide-ids.js';
import { typeName } from '../vocabulary.js';
import {
  type BinaryData,
  type BinaryLayout,
  binaryLayoutOf,
  openBinaryData,
} from './binary-data.js';
import { base64Stream, type ByteStream, rawStream } from './byte-streams.js';
import { ElementText } from './element-text.js';
import type { XmlElement } from './markup.js';
import type { XmlFile } from './xml-file.js';

const SCALARS = new Map(Object.values(scalarTypes).map((type) => [typeName(type), type]));
const TYPE_NAMES = [...SCALARS.keys(), 'Bit', 'String'];

/** An array of a file, and how many numbers or strings to expect in it. */
export interface ArrayRequest {
  readonly element: XmlElement;
  /** How messages name it. */
  readonly what: string;
  /** Default: all that it holds. */
  readonly count?: number;
}

/** Reads the `DataArray` elements of one file, in any encoding. */
export class ArrayReader {
  readonly #layout: BinaryLayout;

  /** @param step - The time step, where the file itself holds several. */
  constructor(
    readonly xml: XmlFile,
    private readonly step = 0,
    private readonly signal?: AbortSignal,
  ) {
    this.#layout = binaryLayoutOf(xml);
  }

  /** The arrays in `parent` that belong to the time step. */
  arraysIn(parent: XmlElement | undefined): XmlElement[] {
    return (parent?.children ?? []).filter(
      (child) =>
        (child.tag === 'DataArray' || child.tag === 'Array') &&
        (this.xml.numbers(child, 'TimeStep')?.includes(this.step) ?? true),
    );
  }

  /** The name of an array's type, such as `Float32`, `Bit` or `String`. */
  typeOf(element: XmlElement): string {
    if (element.attributes.get('type')?.trim()) return this.xml.choice(element, 'type', TYPE_NAMES);
    throw this.xml.wrong(element, 'type', 'a type such as Float32');
  }

  /** Reads numbers in their own type, with bits as bytes. */
  async numbers(request: ArrayRequest): Promise<TypedArray> {
    const { element, count } = request;
    if (this.typeOf(element) !== 'Bit') return this.#read(request, this.#scalarOf(element));
    if (this.#isText(element)) return this.#read(request, UInt8);
    const bytes = await this.#read({ ...request, count: count && Math.ceil(count / 8) }, UInt8);
    return unpackBits(bytes, count ?? 8 * bytes.length);
  }

  /** Reads numbers of any type as 32-bit ids. */
  async ids(request: ArrayRequest, { lead = 0, bound }: IdOptions = {}): Promise<Ids> {
    const { element, what } = request;
    const type = this.#scalarOf(element);
    if (this.#isText(element) || request.count === 0 || (type.bytes === 4 && !type.isFloat)) {
      return Ids.of(await this.#read(request, Id, lead));
    }
    const misfit = (value: number | bigint): Error =>
      this.xml.error(
        `Expected whole numbers that fit 32 bits for ${what}, but found ${value}.`,
        element.start,
      );

    if (type.isBigInt) {
      const { data, count } = this.#openBinary(request, type);
      const ids = new WideIds(count, { lead, bound });
      for (const batch of ids.batches()) {
        await data.fill(batch);
        const found = ids.narrow(this.#layout.order);
        if (found) throw misfit(found.value);
      }
      return ids.finish();
    }
    const given = (await this.#read(request, type)) as Float64Array;
    const ids = this.#allocate(element, Id, lead + given.length);
    ids.set(given, lead);
    const changed = type.isFloat ? given.findIndex((value, at) => value !== ids[lead + at]) : -1;
    if (changed >= 0) throw misfit(given[changed]);
    return Ids.of(ids);
  }

  /** Reads strings, which a file holds as the codes of their bytes, each string ended by 0. */
  async strings({ element, what, count }: ArrayRequest): Promise<string[]> {
    if (count === 0) return [];
    const bytes = this.#isText(element)
      ? new Uint8Array(await this.#read({ element, what }, Int16))
      : await this.#read({ element, what }, UInt8);
    const strings: string[] = [];
    for (let start = 0, end; (end = bytes.indexOf(0, start)) >= 0; start = end + 1) {
      if (end - start > LONGEST_STRING) {
        throw new LimitError(
          this.xml.locate(`A string has at most ${LONGEST_STRING} bytes.`, element.start),
        );
      }
      strings.push(decodeText(bytes.subarray(start, end)));
    }
    if (count === undefined || count === strings.length) return strings;
    if (count > strings.length) {
      throw this.xml.error(
        `Expected ${count} strings for ${what}, but found ${strings.length}.`,
        element.start,
      );
    }
    this.#warnOfSurplus(what, count);
    return strings.slice(0, count);
  }

  #scalarOf(element: XmlElement): ScalarType {
    const type = SCALARS.get(this.typeOf(element));
    if (!type) throw this.xml.wrong(element, 'type', 'a type of numbers');
    return type;
  }

  #formatOf(element: XmlElement): 'ascii' | 'binary' | 'appended' {
    if (element.attributes.has('offset') && !element.attributes.has('format')) return 'appended';
    return this.xml.choice(element, 'format', ['ascii', 'binary', 'appended']);
  }

  #isText(element: XmlElement): boolean {
    return this.#formatOf(element) === 'ascii';
  }

  #textOf({ text, start }: XmlElement): ElementText {
    return new ElementText(this.xml, text, start);
  }

  #allocate<N extends ScalarName>(
    element: XmlElement,
    type: ScalarType<N>,
    length: number,
  ): TypedArrays[N] {
    return blaming(this.xml, element.start, () => allocateTypedArray(type, length));
  }

  async #read<N extends ScalarName>(
    request: ArrayRequest,
    type: ScalarType<N>,
    lead = 0,
  ): Promise<TypedArrays[N]> {
    const { element, what } = request;
    if (request.count === 0) return allocateTypedArray(type, lead);
    this.signal?.throwIfAborted();
    if (this.#isText(element)) {
      const [text, count] = [
        this.#textOf(element),
        request.count ?? this.#textOf(element).countWords(),
      ];
      const numbers = readAsciiNumbers(text, type, count, what, lead);
      if (text.nextWord() < text.end) this.#warnOfSurplus(what, count);
      return numbers;
    }
    const { data, count } = this.#openBinary(request, type);
    const numbers = this.#allocate(element, type, lead + count);
    const bytes = bytesOf(numbers.subarray(lead));
    await data.fill(bytes);
    convertOrder(bytes, type.bytes, this.#layout.order);
    return numbers;
  }

  #openBinary(request: ArrayRequest, type: ScalarType): { data: BinaryData; count: number } {
    const { element, what } = request;
    const data = openBinaryData(this.#streamOf(request), this.#layout, what);
    const held = Math.floor(data.size / type.bytes);
    const { count = held } = request;
    if (held < count) {
      throw this.xml.error(
        `Expected ${count} numbers for ${what}, but it holds ${held}.`,
        element.start,
      );
    }
    if (held > count) this.#warnOfSurplus(what, count);
    return { data, count };
  }

  #streamOf({ element, what }: ArrayRequest): ByteStream {
    if (this.#formatOf(element) === 'binary') return base64Stream(this.#textOf(element), what);
    const { xml } = this;
    if (!xml.appended)
      throw xml.error(`Expected <AppendedData> for ${what}, but there is none.`, element.start);
    const offset = element.attributes.get('offset')?.trim() ?? '';
    if (!/^\d+$/.test(offset)) throw xml.wrong(element, 'offset', 'a whole number');
    const end = xml.window.size;
    const start = Math.min(xml.appended.start + Number(offset), end);
    if (xml.appended.isRaw) return rawStream(xml, start);
    return base64Stream(new ElementText(xml, [{ start, end }], start), what);
  }

  #warnOfSurplus(what: string, count: number): void {
    this.xml.warn(
      `There are more than the ${count} values expected for ${what}, and the rest are left out.`,
    );
  }
}
