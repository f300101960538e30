import { type ArrayHandle, castArray, wrapArray } from '@meshwright/arrays';
import { Float64, type TypedArray } from '@meshwright/types';
import type { VtkArray } from './inherited.js';
import { log } from './log.js';

/** What a vtk.js array is made from. */
export interface ArrayParts {
  readonly values: TypedArray;
  readonly numberOfComponents: number;
}

/** The numbers of `array`, shared if they are interleaved. `label` names it in a warning. */
export function partsOf(array: ArrayHandle, label: string): ArrayParts {
  const { scalar, width: numberOfComponents } = array.type;
  if (typeof scalar.zero !== 'bigint') return { values: array.toTypedArray(), numberOfComponents };
  const values = castArray(array, Float64).toTypedArray();
  if (values.some((value) => !Number.isSafeInteger(value)))
    log.warning(`vtk.js has no 64-bit integers, so those of ${label} beyond 2⁵³ are rounded.`);
  return { values, numberOfComponents };
}

/** A handle on the memory of a vtk.js array. */
export function handleOn(array: VtkArray): ArrayHandle {
  const data = array.getData() as TypedArray | Uint8ClampedArray;
  const values =
    data instanceof Uint8ClampedArray
      ? new Uint8Array(data.buffer, data.byteOffset, data.length)
      : data;
  return wrapArray(values, array.getNumberOfComponents());
}
