import type { ArrayHandle } from '@meshwright/arrays';
import { vec } from '@meshwright/types';
import { zeros } from '../derived.js';

/** Zeros of the type that the gradient of float `values` has: three for each component. */
export function zeroGradients({ type, length }: ArrayHandle, count = length): ArrayHandle {
  return zeros(vec(type.scalar, 3 * type.width), count);
}
