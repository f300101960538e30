import { type ArrayHandle, isArrayHandle } from '@meshwright/arrays';
import { memoriesOf } from '@meshwright/arrays/internal';
import type { ExtrudedCells } from '@meshwright/cells';
import { isAnyDataSet } from '@meshwright/dataset';
import { DataError, type TypedArray, type ValueType } from '@meshwright/types';
import { isTypedArray } from '@meshwright/types/internal';
import { Tag, TapeWriter } from './tape.js';

function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Other cell sets are plain objects of arrays. This one has a function behind its connectivity. */
function isExtruded(value: Partial<ExtrudedCells>): value is ExtrudedCells {
  return value.kind === 'extruded' && value.connectivity?.storage?.kind === 'decorator';
}

/** Whether to send how `array` is derived, rather than its values. */
function staysDerived(array: ArrayHandle): boolean {
  const { storage, type, length } = array;
  if (['stored', 'transform', 'decorator'].includes(storage.kind)) return false;
  if (storage.kind === 'product') return true;
  const behind = memoriesOf(array).reduce((sum, each) => sum + each.length * each.type.bytes, 0);
  return behind <= length * type.width * type.scalar.bytes;
}

function unsendable(what: string): DataError {
  return new DataError(`Only plain data and data sets can go between ranks, not ${what}.`);
}

class Encoder {
  readonly tape = new TapeWriter();
  readonly arrays: (TypedArray | ArrayHandle)[] = [];
  /** Arrays and meshes are numbered, so that one that is shared is sent once and stays shared. */
  readonly #numbered = new Map<object, number>();
  readonly #ancestors = new Set<object>();

  write(value: unknown): void {
    const { tape } = this;
    if (value === undefined) tape.tag(Tag.undefined);
    else if (value === null) tape.tag(Tag.null);
    else if (typeof value === 'boolean') tape.tag(value ? Tag.true : Tag.false);
    else if (typeof value === 'number') tape.tag(Tag.number).number(value);
    else if (typeof value === 'bigint') tape.tag(Tag.bigint).string(String(value));
    else if (typeof value === 'string') tape.tag(Tag.string).string(value);
    else if (typeof value !== 'object') throw unsendable(`a ${typeof value}`);
    else if (this.#numbered.has(value)) tape.tag(Tag.repeat).count(this.#numbered.get(value)!);
    else if (this.#ancestors.has(value)) throw unsendable('a value that contains itself');
    else {
      this.#ancestors.add(value);
      this.#writeObject(value);
      this.#ancestors.delete(value);
    }
  }

  #writeObject(value: object): void {
    if (Array.isArray(value)) {
      this.tape.tag(Tag.array).count(value.length);
      for (const entry of value) this.write(entry);
    } else if (value instanceof Map) {
      this.#writeEntries(Tag.map, [...value]);
    } else if (isPlain(value) && !isExtruded(value)) {
      this.#writeEntries(Tag.object, Object.entries(value));
    } else {
      this.#writeNumbered(value);
      this.#numbered.set(value, this.#numbered.size);
    }
  }

  #writeEntries(tag: number, entries: [unknown, unknown][]): void {
    this.tape.tag(tag).count(entries.length);
    for (const [key, entry] of entries) {
      this.write(key);
      this.write(entry);
    }
  }

  #writeNumbered(value: object): void {
    const { tape } = this;
    if (isTypedArray(value)) {
      tape.tag(value instanceof Uint8ClampedArray ? Tag.clampedArray : Tag.typedArray);
      this.arrays.push(value);
    } else if (isArrayHandle(value)) {
      const derived = staysDerived(value);
      tape.tag(derived ? Tag.derivedArray : Tag.storedArray).number(value.length);
      this.#writeType(value.type);
      if (derived) this.write(value.storage);
      else this.arrays.push(value);
    } else if (isExtruded(value)) {
      const { plane, planeCount, periodic, nextPoints } = value;
      tape.tag(Tag.extrudedCells);
      this.write({ plane, planeCount, periodic, nextPoints });
    } else if (!isAnyDataSet(value)) {
      throw unsendable(`an instance of ${value.constructor?.name}`);
    } else if (value.kind === 'data-set') {
      const { cells, points, fields, coordinateSystem, metadata, ties } = value;
      tape.tag(Tag.dataSet);
      this.write({ cells, points, fields, coordinateSystem, metadata, ties });
    } else {
      tape.tag(Tag.partitionedDataSet);
      this.write(value.partitions);
      this.write({ seams: value.seams, time: value.time, cycle: value.cycle });
    }
  }

  /** The length of each Vec from the outside in, then 0 and the scalar type. */
  #writeType(type: ValueType): void {
    for (; type.kind === 'vec'; type = type.component) this.tape.count(type.length);
    this.tape.count(0).string(type.name);
  }
}

/** `value` as typed arrays: a tape of its structure, then its own arrays, uncopied where possible. */
export async function encode(value: unknown): Promise<TypedArray[]> {
  const encoder = new Encoder();
  encoder.write(value);
  const arrays: TypedArray[] = [encoder.tape.bytes];
  for (const array of encoder.arrays)
    arrays.push(isTypedArray(array) ? array : (await array.toHost()).toTypedArray());
  return arrays;
}
