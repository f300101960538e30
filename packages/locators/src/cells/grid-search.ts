import { axesOf, uniformLayoutOf } from '@meshwright/arrays';
import type { DataSet } from '@meshwright/dataset';
import { Float64, Id, Id3, type Vec3 } from '@meshwright/types';
import {
  type ArrayReader,
  constant,
  defineObject,
  literal,
  wholeIn,
  type WorkletObject,
} from '@meshwright/worklet';
import { ROUNDING, TOLERANCE } from '../search-box.js';
import type { CellPlace, Search } from './search.js';

/** The interval of a rising or falling axis that holds `x`, or else the one at the nearer end. */
function intervalOf(axis: ArrayReader<number>, x: number, isUniform: number): number {
  const last = axis.length - 1;
  const [start, end] = [axis.get(0), axis.get(last)];
  if (isUniform) return Math.max(0, Math.min(((x - start) / (end - start)) * last, last - 1)) | 0;
  let [low, high] = [0, last];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (end > start ? axis.get(middle) <= x : axis.get(middle) >= x) low = middle;
    else high = middle;
  }
  return low;
}

const onAxes = defineObject({
  name: 'grid search',
  args: {
    x: wholeIn(Float64),
    y: wholeIn(Float64),
    z: wholeIn(Float64),
    isUniform: literal(Id),
    /** For each axis, the parametric one that runs along it, or -1 if it has a single point. */
    parametric: literal(Id3),
    thickness: constant(Float64),
  },
  uses: { intervalOf, TOLERANCE, ROUNDING },
  methods: {
    find(self, position: Readonly<Vec3>): CellPlace {
      const { x, y, z, isUniform, parametric, thickness, intervalOf, TOLERANCE, ROUNDING } = self;
      const at: Vec3 = [0, 0, 0];
      const axes = [x, y, z];
      let [cell, stride, isInside] = [0, 1, true];
      for (let n = 0; n < 3; n++) {
        const [axis, along] = [axes[n], position[n]];
        if (parametric[n] < 0) {
          const level = axis.get(0);
          if (!(Math.abs(along - level) <= thickness + ROUNDING * Math.abs(level)))
            isInside = false;
        } else {
          const interval = intervalOf(axis, along, isUniform);
          const from = axis.get(interval);
          const width = axis.get(interval + 1) - from;
          const share = width === 0 && along === from ? 0 : (along - from) / width;
          if (!(share >= -TOLERANCE && share <= 1 + TOLERANCE)) isInside = false;
          at[parametric[n]] = share;
          cell += stride * interval;
          stride *= axis.length - 1;
        }
      }
      return { cell: isInside ? cell : -1, at };
    },
  },
});

/** Arithmetic on a uniform grid, and bisection on a rectilinear one. Other meshes have neither. */
export async function gridSearch({
  cells,
  points,
}: Pick<DataSet, 'cells' | 'points'>): Promise<WorkletObject<Search> | undefined> {
  const axes = axesOf(points);
  if (cells.kind !== 'structured' || cells.cellCount === 0 || axes?.length !== 3) return undefined;
  if (axes.some(({ length }, n) => length !== cells.dimensions[n])) return undefined;

  const widths: number[] = [];
  const parametric: Vec3 = [-1, -1, -1];
  for (const [n, axis] of axes.entries()) {
    if (axis.length === 1) continue;
    const values = [...(await axis.toHost())].map(Number);
    const span = values[axis.length - 1] - values[0];
    if (!span || values.some((value, i) => (value - values[i - 1]) * span < 0)) return undefined;
    parametric[n] = widths.push(Math.abs(span) / (axis.length - 1)) - 1;
  }
  const [x, y, z] = axes;
  const thickness = TOLERANCE * Math.max(0, ...widths);
  return onAxes({ x, y, z, isUniform: uniformLayoutOf(points) ? 1 : 0, parametric, thickness });
}
