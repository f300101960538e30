import type { ArrayHandle } from '@meshwright/arrays';
import { Id, type ValueType } from '@meshwright/types';
import { mapField } from '../definition/kinds.js';
import { AnyValue, exact, fieldIn, like, wholeIn } from '../definition/parameters.js';
import type { RunOptions } from '../devices/device.js';
import { invoke } from '../launch/invoke.js';

const pick = mapField({
  name: 'gather',
  args: { values: wholeIn(exact(AnyValue)), at: fieldIn(Id) },
  returns: like('values'),
  body: ({ values, at, raise }) => {
    if (at < 0 || at >= values.length) raise('an index is out of range');
    return values.get(at);
  },
});

/** The values at `indices`, copied exactly into a new array. */
export async function gather<T extends ValueType>(
  values: ArrayHandle<T>,
  indices: ArrayHandle,
  options?: RunOptions,
): Promise<ArrayHandle<T>> {
  return (await invoke(pick, { values, at: indices }, options)) as ArrayHandle<T>;
}
