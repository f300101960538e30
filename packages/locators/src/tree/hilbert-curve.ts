// The states of the curve follow Hamilton, "Compact Hilbert indices" (2006).
import { arrayFrom } from '@meshwright/arrays';
import { Float64, Id, Id3, type Vec3, Vec3f64 } from '@meshwright/types';
import { constant, defineObject, literal, wholeIn, type WorkletObject } from '@meshwright/worklet';
import type { SearchBox } from '../search-box.js';

/** A curve through a box, on which what is near stays near. */
export interface Curve {
  /** How far along the curve a position is, as a whole number of 30 bits. */
  placeOf(position: Readonly<Vec3>): number;
}

const gray = (n: number): number => n ^ (n >> 1);
const trailingOnes = (n: number): number => 31 - Math.clz32(~n & (n + 1));

/**
 * At `8 * state + octant`: `8 * the next state + the octant's turn on the curve`. A state is the
 * corner at which the curve enters a cube, and the axis along which it crosses it.
 */
function transitions(dimension: number): number[] {
  const corners = 1 << dimension;
  const rotated = (bits: number, by: number): number =>
    ((bits << by) | (bits >> (dimension - by))) & (corners - 1);
  const table = new Array<number>(8 * corners * dimension).fill(0);
  for (let state = 0; state < corners * dimension; state++) {
    const [entry, axis] = [state % corners, state >> dimension];
    for (let turn = 0; turn < corners; turn++) {
      const octant = rotated(gray(turn), axis + 1) ^ entry;
      const nextEntry = entry ^ rotated(turn && gray((turn - 1) & ~1), axis + 1);
      const nextAxis = (axis + 1 + (turn && trailingOnes((turn - 1) | 1))) % dimension;
      table[8 * state + octant] = 8 * (nextEntry + corners * nextAxis) + turn;
    }
  }
  return table;
}

const curve = defineObject({
  name: 'Hilbert curve',
  args: {
    table: wholeIn(Id),
    dimension: literal(Id),
    axes: literal(Id3),
    low: constant(Vec3f64),
    scale: constant(Float64),
  },
  methods: {
    placeOf({ table, dimension, axes, low, scale }, position: Readonly<Vec3>): number {
      const levels = 30 / dimension;
      const steps = [0, 0, 0];
      for (let n = 0; n < dimension; n++) {
        const share = (position[axes[n]] - low[axes[n]]) * scale;
        steps[n] = (Math.max(0, Math.min(share, 0.999999)) * (1 << levels)) | 0;
      }
      let [state, place] = [0, 0];
      for (let level = levels - 1; level >= 0; level--) {
        let octant = 0;
        for (let n = 0; n < dimension; n++) octant |= ((steps[n] >> level) & 1) << n;
        const entry = table.get(state + octant);
        place = (place << dimension) | (entry & 7);
        state = entry & ~7;
      }
      return place;
    },
  },
});

/** A Hilbert curve through `box`. That of a flat box spends its bits on the axes that are left. */
export function hilbertCurve({ low, high }: SearchBox): WorkletObject<Curve> {
  const size = Math.max(...high.map((end, axis) => end - low[axis]));
  const wide = [0, 1, 2].filter((axis) => high[axis] - low[axis] > size / 1024);
  const dimension = Math.max(1, wide.length);
  return curve({
    table: arrayFrom(Id, transitions(dimension)),
    dimension,
    axes: [wide[0] ?? 0, wide[1] ?? 0, wide[2] ?? 0],
    low,
    scale: size > 0 ? 1 / size : 0,
  });
}
