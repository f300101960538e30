import type { ArrayHandle } from '@meshwright/arrays';
import { DataError } from '@meshwright/types';

/** Refuses keys or flags of which there is not one for each of `values`. */
export function checkOneEach(
  what: 'keys' | 'flags',
  given: ArrayHandle,
  values: ArrayHandle,
): void {
  if (given.length === values.length) return;
  throw new DataError(`There are ${given.length} ${what} for ${values.length} values.`);
}
