import { DataError, type Scalar } from '@meshwright/types';
import { converterTo, flatten, nest } from '@meshwright/types/internal';
import type { ArrayHandle } from './array-handle.js';
import type { Storage } from './storage.js';

export type Reader = (index: number) => Scalar;
export type Writer = (index: number, value: Scalar) => void;

/** A storage that only sends each index on to one component of another array. */
interface Redirection {
  readonly source: ArrayHandle;
  readonly component: number;
  readonly map: (index: number) => number;
}

type Redirecting = Extract<Storage, { kind: 'window' | 'permutation' | 'composite' | 'group' }>;

function redirect(array: ArrayHandle, storage: Redirecting, component: number): Redirection {
  switch (storage.kind) {
    case 'composite':
      return { ...storage.components[component], map: (index) => index };
    case 'group': {
      const { source } = storage;
      const size = array.type.width / source.type.width;
      const member = Math.floor(component / source.type.width);
      return { source, component: component % source.type.width, map: (i) => i * size + member };
    }
    case 'permutation': {
      const { source } = storage;
      const read = componentReader(storage.indices, 0);
      const map = (index: number): number => {
        const at = Number(read(index));
        if (at >= 0 && at < source.length) return at;
        throw new DataError(`A permutation points to index ${at} of ${source.length} values.`);
      };
      return { source, component, map };
    }
    case 'window': {
      const { source, start, shape, strides } = storage;
      const map = (index: number): number => {
        let at = start;
        for (let axis = 0, rest = index; axis < shape.length; axis++) {
          at += (rest % shape[axis]) * strides[axis];
          rest = Math.floor(rest / shape[axis]);
        }
        return at;
      };
      return { source, component, map };
    }
  }
}

/** Finds the part of a concatenation that holds an index, and the index within it. */
function partFinder(parts: readonly ArrayHandle[]): (index: number) => [number, number] {
  const starts = [0];
  for (const part of parts) starts.push(starts[starts.length - 1] + part.length);
  return (index) => {
    let [low, high] = [0, parts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= index) low = middle;
      else high = middle - 1;
    }
    return [low, index - starts[low]];
  };
}

type Functional = Extract<Storage, { kind: 'transform' | 'decorator' }>;
type AnyFunction = (...args: unknown[]) => unknown;

function compute(storage: Functional, index: number): Scalar[] {
  if (storage.kind === 'transform')
    return flatten((storage.forward as AnyFunction)(storage.source.get(index)));
  return flatten((storage.get as AnyFunction)(index, ...storage.sources));
}

/** The function that writes whole values, for a storage that cannot take a component alone. */
export function valueWriter({
  storage,
  type,
}: ArrayHandle): ((index: number, numbers: Scalar[]) => void) | undefined {
  if (storage.kind !== 'transform' && storage.kind !== 'decorator') return undefined;
  const write = (storage.kind === 'transform' ? storage.inverse : storage.set) as
    AnyFunction | undefined;
  if (!write)
    throw new DataError(`This ${storage.kind} array has no inverse, so it cannot be written.`);
  const convert = converterTo(type.scalar);
  return (index, numbers) => {
    const value = nest(type, (c) => convert(numbers[c]));
    if (storage.kind === 'transform') storage.source.set(index, write(value) as never);
    else write(index, value, ...storage.sources);
  };
}

/** The function that reads one component of `array`. It does not check its index. */
export function componentReader(array: ArrayHandle, component: number): Reader {
  const { storage, type } = array;
  switch (storage.kind) {
    case 'stored': {
      const { memory, offset, stride } = storage.strands[component];
      return (index) => memory.array[offset + index * stride];
    }
    case 'constant':
      return () => storage.value[component];
    case 'discard':
      return () => type.scalar.zero;
    case 'counting': {
      const convert = converterTo(type.scalar);
      return (index) => convert(storage.start[component] + index * storage.step[component]);
    }
    case 'product': {
      const axis = storage.axes[component];
      const read = componentReader(axis, 0);
      const period = storage.axes.slice(0, component).reduce((n, { length }) => n * length, 1);
      return (index) => read(Math.floor(index / period) % axis.length);
    }
    case 'cast': {
      const read = componentReader(storage.source, component);
      const convert = converterTo(type.scalar);
      return (index) => convert(read(index));
    }
    case 'transform':
    case 'decorator': {
      const convert = converterTo(type.scalar);
      return (index) => convert(compute(storage, index)[component]);
    }
    case 'concatenation': {
      const readers = storage.parts.map((part) => componentReader(part, component));
      const find = partFinder(storage.parts);
      return (index) => {
        const [part, within] = find(index);
        return readers[part](within);
      };
    }
    default: {
      const target = redirect(array, storage, component);
      const read = componentReader(target.source, target.component);
      return (index) => read(target.map(index));
    }
  }
}

/** The function that writes one component of `array`. It does not check its index. */
export function componentWriter(array: ArrayHandle, component: number): Writer {
  const { storage } = array;
  const convert = converterTo(array.type.scalar);
  switch (storage.kind) {
    case 'stored': {
      const { memory, offset, stride } = storage.strands[component];
      return (index, value) => {
        memory.changedOnHost();
        memory.array[offset + index * stride] = convert(value);
      };
    }
    case 'discard':
      return () => {};
    case 'constant':
    case 'counting':
    case 'product':
      throw new DataError(`A ${storage.kind} array is computed, so it cannot be written.`);
    case 'cast': {
      const write = componentWriter(storage.source, component);
      return (index, value) => write(index, convert(value));
    }
    case 'transform':
    case 'decorator': {
      const write = valueWriter(array)!;
      return (index, value) => write(index, compute(storage, index).with(component, value));
    }
    case 'concatenation': {
      const writers = storage.parts.map((part) => componentWriter(part, component));
      const find = partFinder(storage.parts);
      return (index, value) => {
        const [part, within] = find(index);
        writers[part](within, value);
      };
    }
    default: {
      const target = redirect(array, storage, component);
      const write = componentWriter(target.source, target.component);
      return (index, value) => write(target.map(index), value);
    }
  }
}
