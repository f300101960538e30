import { type DataSet, pointField } from '@meshwright/dataset';
import { Float32, Vec3f64 } from '@meshwright/types';
import { fieldIn, invoke, mapField } from '@meshwright/worklet';
import { checkNames } from './checks.js';
import { cube, type CubeOptions } from './cube.js';

const sample = mapField({
  name: 'tangle',
  args: { point: fieldIn(Vec3f64) },
  returns: Float32,
  body: ({ point }) => {
    let sum = 11.8;
    for (const along of point) {
      const square = (6 * along - 3) * (6 * along - 3);
      sum += square * (square - 5);
    }
    return sum / 5 + 0.5;
  },
});

/**
 * The unit cube with the point field `tangle`: 0.5 + (11.8 + Σ (u⁴ − 5u²)) / 5, where `u` runs from
 * −3 to 3 along each axis. Its contour at 0.5 is the tanglecube, a surface with five holes.
 *
 * @example
 * const surface = await contour(await tangle({ dimensions: 64 }), { field: 'tangle', values: 0.5 });
 */
export async function tangle(options: CubeOptions = {}): Promise<DataSet> {
  checkNames('tangle', options, ['dimensions']);
  const grid = cube('tangle', options, 0, 1);
  const values = await invoke(sample, { point: grid.points }, options);
  return grid.withField(pointField('tangle', values, { role: 'scalars' }));
}
