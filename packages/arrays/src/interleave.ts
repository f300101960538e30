import type { TypedArray } from '@meshwright/types';
import type { ArrayHandle } from './array-handle.js';
import { componentReader } from './host-access.js';
import { allocateTypedArray } from './memory/allocate.js';

/** A view of the numbers of `array`, if they lie interleaved with no gaps. */
export function interleavedView(array: ArrayHandle): TypedArray | undefined {
  if (array.storage.kind !== 'stored') return undefined;
  const { strands } = array.storage;
  const { memory, offset } = strands[0];
  const packed = strands.every(
    (each, c) =>
      each.memory === memory && each.offset === offset + c && each.stride === strands.length,
  );
  if (!packed) return undefined;
  const count = array.length * strands.length;
  return count === memory.length ? memory.array : memory.array.subarray(offset, offset + count);
}

/** Copies the numbers of `array`, interleaved, to `target` from position `start` on. */
function interleaveInto(array: ArrayHandle, target: TypedArray, start: number): void {
  const { storage, length } = array;
  const { width } = array.type;
  // Storing a number as a double changes nothing in it.
  const isWidened =
    storage.kind === 'cast' &&
    array.type.scalar.name === 'float64' &&
    !storage.source.type.scalar.isBigInt;
  const view = interleavedView(isWidened ? storage.source : array);
  const block =
    storage.kind === 'window' && storage.strides[0] === 1 && interleavedView(storage.source);
  if (view) {
    target.set(view as never, start);
  } else if (block) {
    const [count, ...shape] = storage.shape;
    for (let row = 0; row * count < length; row++) {
      let [from, rest] = [storage.start, row];
      for (let axis = 0; axis < shape.length; rest = Math.floor(rest / shape[axis++]))
        from += (rest % shape[axis]) * storage.strides[axis + 1];
      target.set(
        block.subarray(from * width, (from + count) * width) as never,
        start + row * count * width,
      );
    }
  } else if (storage.kind === 'concatenation') {
    for (const part of storage.parts) {
      interleaveInto(part, target, start);
      start += part.length * width;
    }
  } else {
    for (let c = 0; c < width; c++) {
      const read = componentReader(array, c);
      for (let index = 0; index < length; index++) target[start + index * width + c] = read(index);
    }
  }
}

/** The numbers of `array`, interleaved, in new memory. */
export function interleavedCopy(array: ArrayHandle): TypedArray {
  const copy = allocateTypedArray(array.type.scalar, array.length * array.type.width);
  interleaveInto(array, copy, 0);
  return copy;
}

/** The numbers of `array`, interleaved: a view where possible, or else a copy. */
export function interleave(array: ArrayHandle): TypedArray {
  return interleavedView(array) ?? interleavedCopy(array);
}
