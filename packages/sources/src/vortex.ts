import { type DataSet, pointField } from '@meshwright/dataset';
import { Float64, Vec3f, Vec3f64 } from '@meshwright/types';
import { constant, fieldIn, invoke, mapField } from '@meshwright/worklet';
import { checkNames, checkFinite, refuse } from './checks.js';
import { cube, type CubeOptions } from './cube.js';

/** The options of {@link vortex}. */
export interface VortexOptions extends CubeOptions {
  /** The circulation Γ far from the axis, counter-clockwise seen from above. Default: 1. */
  readonly circulation?: number;
  /** The radius `a` of the core. Default: 0.4. */
  readonly radius?: number;
  /** The speed along the axis. Default: 0. */
  readonly rise?: number;
}

const sample = mapField({
  name: 'vortex',
  args: {
    point: fieldIn(Vec3f64),
    circulation: constant(Float64),
    radius: constant(Float64),
    rise: constant(Float64),
  },
  returns: Vec3f,
  body: ({ point: [x, y], circulation, radius, rise }) => {
    const q = (x * x + y * y) / (radius * radius);
    // Near the axis the difference would cancel, so its series takes over.
    const profile = q < 0.01 ? 1 - q / 2 + (q * q) / 6 : (1 - Math.exp(-q)) / q;
    const turning = (circulation * profile) / (2 * Math.PI * radius * radius);
    return [-y * turning, x * turning, rise];
  },
});

/**
 * The cube from −1 to 1 with the point field `velocity`: a Lamb–Oseen vortex about the z axis, whose
 * speed at a distance r is Γ (1 − exp(−r² / a²)) / 2πr. Its streamlines are circles or helices.
 *
 * @example
 * const flow = await gradient(await vortex({ rise: 0.1 }), { field: 'velocity', vorticity: true });
 */
export async function vortex(options: VortexOptions = {}): Promise<DataSet> {
  checkNames('vortex', options, ['dimensions', 'circulation', 'radius', 'rise']);
  const { circulation = 1, radius = 0.4, rise = 0 } = options;
  checkFinite('vortex', { circulation, radius, rise });
  if (radius <= 0) refuse('vortex', 'radius', 'more than 0', radius);
  const grid = cube('vortex', options, -1, 1);
  const values = await invoke(sample, { point: grid.points, circulation, radius, rise }, options);
  return grid.withField(pointField('velocity', values, { role: 'vectors' }));
}
