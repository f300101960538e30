import { type ArrayHandle, constantArray } from '@meshwright/arrays';
import { type Scalar, type ValueType } from '@meshwright/types';
import { nest } from '@meshwright/types/internal';
import { mapField } from '../definition/kinds.js';
import { AnyValue, exact, fieldIn, like, wholeIn } from '../definition/parameters.js';
import type { RunOptions } from '../devices/device.js';
import { invoke } from '../launch/invoke.js';
import { type CustomOperator, perOperator } from './operators.js';

/**
 * Scans and reductions work through runs of this many values. It does not depend on the number of
 * threads, so neither does the order in which floats are added.
 */
export const CHUNK = 1024;

export const chunkCount = (length: number): number => Math.ceil(length / CHUNK);

/** `value` in every component, `length` times over. */
export function repeated(type: ValueType, value: Scalar, length: number): ArrayHandle {
  return constantArray(
    type,
    nest(type, () => value),
    length,
  );
}

const totalling = perOperator((combine) =>
  mapField({
    name: 'totalChunks',
    args: { values: wholeIn(exact(AnyValue)), identity: fieldIn(exact(AnyValue)) },
    returns: like('identity'),
    uses: { combine, CHUNK },
    body: ({ values, identity, index }, { combine, CHUNK }) => {
      const first = index * CHUNK;
      const end = first + Math.min(CHUNK, values.length - first);
      let total = identity as number;
      for (let at = first; at < end; at++) total = combine(total, values.get(at) as number);
      return total;
    },
  }),
);

/** The total of each chunk of `values`, as `type`. */
export function totalChunks(
  values: ArrayHandle,
  type: ValueType,
  { combine, identity }: CustomOperator,
  options: RunOptions,
): Promise<ArrayHandle> {
  return invoke(
    totalling(combine),
    { values, identity: repeated(type, identity, chunkCount(values.length)) },
    options,
  );
}
