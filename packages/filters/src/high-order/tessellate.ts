import { defineFilter, refinementOptions } from '@meshwright/engine';
import { WHY_ON_HOST } from '@meshwright/engine/internal';

/**
 * Turns high-order cells and finite-element fields into lines, triangles and tetrahedra with point
 * fields, finer where the error calls for it. Points are shared, except where a field jumps. Linear
 * cells with linear fields stay as they are.
 *
 * @example
 * const linear = await tessellate(await read('laghos.root'), { tolerance: 0.001 });
 */
export const tessellate = defineFilter({
  name: 'tessellate',
  group: 'Geometry',
  description: 'Turns high-order cells and fields into linear ones, to within a tolerance.',
  ignoresOtherFields: true,
  options: { ...refinementOptions, tolerance: { ...refinementOptions.tolerance, prominent: true } },
  tessellates: true,
  runsOnHost: WHY_ON_HOST,
  highOrder: {},
  execute: (data) => Promise.resolve(data),
});
