import type { Scalar } from '@meshwright/types';

/** The order of sorted keys: component by component, with NaN after everything else. */
export function precedes(a: readonly Scalar[], b: readonly Scalar[]): boolean {
  for (let c = 0; c < a.length; c++) {
    if (a[c] < b[c]) return true;
    if (a[c] > b[c]) return false;
    if (Number.isNaN(a[c]) !== Number.isNaN(b[c])) return Number.isNaN(b[c]);
  }
  return false;
}
