import { emptyRange, type Range, unionOfRanges } from '@meshwright/types';
import type { ArrayHandle } from './array-handle.js';
import { componentReader } from './host-access.js';

function componentRange(array: ArrayHandle, component: number): Range {
  const { storage, length } = array;
  if (length === 0) return emptyRange;
  if (storage.kind === 'product') return componentRange(storage.axes[component], 0);
  const read = componentReader(array, component);
  let { min, max } = emptyRange;
  for (let index = 0; index < (storage.kind === 'constant' ? 1 : length); index++) {
    const value = Number(read(index));
    if (!Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { min, max };
}

/** The range of each component's finite values. */
export function componentRanges(array: ArrayHandle): Range[] {
  return Array.from({ length: array.type.width }, (_, c) => componentRange(array, c));
}

/** The range of the finite values, over all components. */
export function arrayRange(array: ArrayHandle): Range {
  return unionOfRanges(componentRanges(array));
}
