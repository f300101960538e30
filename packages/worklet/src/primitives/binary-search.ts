import { type ArrayHandle, castArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import { commonScalarType, DataError, Id } from '@meshwright/types';
import { mapField } from '../definition/kinds.js';
import { AnyVec, exact, fieldIn, literal, wholeIn } from '../definition/parameters.js';
import type { RunOptions } from '../devices/device.js';
import { invoke } from '../launch/invoke.js';
import { precedes } from './order.js';

const search = mapField({
  name: 'binarySearch',
  args: { sorted: wholeIn(exact(AnyVec)), value: fieldIn(exact(AnyVec)), pastEqual: literal(Id) },
  returns: Id,
  uses: { precedes },
  body: ({ sorted, value, pastEqual }, { precedes }) => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = low + ((high - low) >> 1);
      const key = sorted.get(middle);
      if (pastEqual ? !precedes(value, key) : precedes(key, value)) low = middle + 1;
      else high = middle;
    }
    return low;
  },
});

async function bounds(
  sorted: ArrayHandle,
  values: ArrayHandle,
  pastEqual: number,
  options?: RunOptions,
): Promise<IdArray> {
  if (sorted.type.width !== values.type.width)
    throw new DataError(`Cannot look for ${values.type.name} among ${sorted.type.name}.`);
  const scalar = commonScalarType([sorted.type.scalar, values.type.scalar]);
  return invoke(
    search,
    { sorted: castArray(sorted, scalar), value: castArray(values, scalar), pastEqual },
    options,
  );
}

/** For each of `values`, how many entries of `sorted` are below it. */
export function lowerBounds(
  sorted: ArrayHandle,
  values: ArrayHandle,
  options?: RunOptions,
): Promise<IdArray> {
  return bounds(sorted, values, 0, options);
}

/** For each of `values`, how many entries of `sorted` are not above it. */
export function upperBounds(
  sorted: ArrayHandle,
  values: ArrayHandle,
  options?: RunOptions,
): Promise<IdArray> {
  return bounds(sorted, values, 1, options);
}
