import { type ArrayHandle, castArray, copyArray } from '@meshwright/arrays';
import { floatTypeFor } from '@meshwright/types';

/** Positions as a file gives them, with integers turned into floats. */
export function asCoordinates(given: ArrayHandle): ArrayHandle {
  const { scalar } = given.type;
  return scalar.isFloat ? given : copyArray(castArray(given, floatTypeFor(scalar)));
}
