import { allocateArray, type ArrayHandle, viewArray } from '@meshwright/arrays';
import type { ValueType } from '@meshwright/types';
import { AnyVec, fieldIn, like, mapField } from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';

/** Copies values into an array that is already there, which is passed as `into`. */
export const copyValues = mapField({
  name: 'copyValues',
  args: { value: fieldIn(AnyVec) },
  returns: like('value'),
  body: ({ value }) => value,
});

/** A new array of `first` and then `second`. */
export async function joined<T extends ValueType>(
  first: ArrayHandle<T>,
  second: ArrayHandle<T>,
  { invoke }: FilterContext,
): Promise<ArrayHandle<T>> {
  const all = allocateArray(first.type, first.length + second.length);

  await invoke(copyValues, { value: first }, { into: viewArray(all, 0, first.length) });
  await invoke(copyValues, { value: second }, { into: viewArray(all, first.length) });
  return all;
}
