import type { ArrayHandle } from './array-handle.js';
import { memoriesOf } from './memory/residence.js';

const SHOWN_AT_EACH_END = 3;

const show = (value: unknown): string =>
  Array.isArray(value) ? `(${value.map(show).join(', ')})` : String(value);

/**
 * One line on an array: its length, type, storage, the memory behind it, and the values at its ends.
 *
 * @example
 * summarizeArray(indexArray(100)); // '100 × int32, counting, 0 bytes: [0, 1, 2, …, 97, 98, 99]'
 */
export function summarizeArray(array: ArrayHandle): string {
  const { length, type, storage } = array;
  const memories = memoriesOf(array);
  const bytes = memories.reduce((sum, memory) => sum + memory.length * memory.type.bytes, 0);
  const heading = `${length} × ${type.name}, ${storage.kind}, ${bytes} bytes`;
  if (memories.some((memory) => memory.isOnDeviceOnly)) return `${heading}, on the GPU`;

  const run = (first: number, count: number): string[] =>
    Array.from({ length: count }, (_, n) => show(array.get(first + n)));
  const n = SHOWN_AT_EACH_END;
  const shown = length > 2 * n + 1 ? [...run(0, n), '…', ...run(length - n, n)] : run(0, length);
  return `${heading}: [${shown.join(', ')}]`;
}
