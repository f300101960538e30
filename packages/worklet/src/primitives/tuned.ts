import type { ArrayHandle } from '@meshwright/arrays';
import type { Scalar, ScalarType } from '@meshwright/types';
import type { RunOptions } from '../devices/device.js';

/** The operators that a device may have tuned forms for. `saturating-sum` stops at the highest id. */
export type TunedOperator = 'sum' | 'min' | 'max' | 'saturating-sum';

/**
 * A device's own forms of the primitives that others are built on, for single numbers of up to
 * 32 bits or floats.
 */
export interface TunedPrimitives {
  /** The extended scan, as `type`. */
  scan(
    values: ArrayHandle,
    how: {
      readonly operator: TunedOperator;
      readonly identity: Scalar;
      readonly initial: Scalar;
      readonly type: ScalarType;
    },
    options: RunOptions,
  ): Promise<ArrayHandle>;
  /** A sum of integers is exact. */
  reduce(
    values: ArrayHandle,
    how: { readonly operator: TunedOperator; readonly identity: Scalar },
    options: RunOptions,
  ): Promise<number>;
  /** `Id2`s, sorted stably by their first numbers, which have at most `bits` bits as unsigned integers. */
  sortPairs(pairs: ArrayHandle, bits: number, options: RunOptions): Promise<ArrayHandle>;
}
