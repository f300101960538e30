// Central differences, which become one-sided at a grid's edges.
import {
  allocateArray,
  type ArrayHandle,
  axesOf,
  cartesianProduct,
  castArray,
  constantArray,
  countingArray,
  uniformLayoutOf,
} from '@meshwright/arrays';
import { slopeMath } from '@meshwright/cell-math/internal';
import { type StructuredCells, structuredCells } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { Float64, Id, UInt8, Vec3f64, vecMath } from '@meshwright/types';
import {
  AnyVec,
  constant,
  fieldIn,
  helper,
  like,
  literal,
  mapField,
  type Neighbors,
  neighborsIn,
  visitNeighborhoods,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import { cellMeans } from '../cell-means.js';
import { ALL_SIDES } from './sides.js';
import { zeroGradients } from './zero-gradients.js';

const inverseWidths = mapField({
  name: 'inverseWidths',
  args: { axis: wholeIn(Float64) },
  returns: Float64,
  body: ({ axis, index }) => {
    const width = axis.get(Math.min(index + 1, axis.length - 1)) - axis.get(Math.max(index - 1, 0));
    return width === 0 ? 0 : 1 / width;
  },
});

/** The most points of a row that one invocation takes. */
const SEGMENT = 256;

/** Goes along a row, so that where its neighbours are is worked out once for many points. */
const alongAxes = mapField({
  name: 'differencesAlongAxes',
  args: {
    f: wholeIn(AnyVec),
    byX: wholeIn(Float64),
    byY: wholeIn(Float64),
    byZ: wholeIn(Float64),
    zero: wholeIn(AnyVec),
    gradients: wholeOut(AnyVec),
  },
  uses: { SEGMENT },
  body: ({ f, byX, byY, byZ, zero, gradients, index }, { SEGMENT }) => {
    const [nx, ny, nz] = [byX.length, byY.length, byZ.length];
    const segments = Math.ceil(nx / SEGMENT) | 0;
    const [row, begin] = [(index / segments) | 0, (index % segments) * SEGMENT];
    const [j, k, first] = [row % ny, (row / ny) | 0, row * nx];
    const [south, north] = [j > 0 ? first - nx : first, j + 1 < ny ? first + nx : first];
    const [down, up] = [k > 0 ? first - nx * ny : first, k + 1 < nz ? first + nx * ny : first];
    const [perY, perZ] = [byY.get(j), byZ.get(k)];
    for (let i = begin, end = Math.min(begin + SEGMENT, nx); i < end; i++) {
      const [x0, x1] = [
        f.get(first + (i > 0 ? i - 1 : i)),
        f.get(first + (i + 1 < nx ? i + 1 : i)),
      ];
      const [y0, y1, z0, z1] = [f.get(south + i), f.get(north + i), f.get(down + i), f.get(up + i)];
      const slopes = [...zero.get(0)];
      for (let c = 0; c < x0.length; c++) {
        slopes[3 * c] = (x1[c] - x0[c]) * byX.get(i);
        slopes[3 * c + 1] = (y1[c] - y0[c]) * perY;
        slopes[3 * c + 2] = (z1[c] - z0[c]) * perZ;
      }
      gradients.set(first + i, slopes);
    }
  },
});

/** How much an array changes from one side of a point to the other, along each axis of the grid. */
const differences = helper(
  { subtract: vecMath.subtract },
  ({ subtract }) =>
    <V extends readonly number[]>(f: Neighbors<V>, sides: number) => ({
      r: subtract<V>(f.get((sides >> 1) & 1, 0, 0), f.get(-(sides & 1), 0, 0) as never),
      s: subtract<V>(f.get(0, (sides >> 3) & 1, 0), f.get(0, -((sides >> 2) & 1), 0) as never),
      t: subtract<V>(f.get(0, 0, (sides >> 5) & 1), f.get(0, 0, -((sides >> 4) & 1)) as never),
    }),
);

const alongGridLines = visitNeighborhoods({
  name: 'differencesAlongGridLines',
  args: {
    f: neighborsIn(AnyVec),
    x: neighborsIn(Vec3f64),
    sides: neighborsIn(Id),
    dimension: literal(Id),
    resolution: constant(Float64),
    zero: fieldIn(AnyVec),
  },
  returns: like('zero'),
  uses: { differences, slopeMath, vecMath },
  body: ({ f, x, sides, dimension, resolution, zero }, { differences, slopeMath, vecMath }) => {
    const { dot, subtract } = vecMath;
    const [here, tangents] = [x.get(0, 0, 0), differences(x, sides.get(0, 0, 0))];
    const { r, s, t } = tangents;
    const shortest = Math.min(
      dot(r, r),
      dimension > 1 ? dot(s, s) : dot(r, r),
      dimension > 2 ? dot(t, t) : dot(r, r),
    );
    const noise = resolution * resolution * dot(here, here);
    const dual = slopeMath.dualFrame(dimension, tangents);
    if (dual.spans && shortest > noise) {
      const [change, slopes] = [differences(f, sides.get(0, 0, 0)), [...zero]];
      for (let c = 0; c < change.r.length; c++)
        [slopes[3 * c], slopes[3 * c + 1], slopes[3 * c + 2]] = slopeMath.gradientIn(
          dual,
          change.r[c],
          change.s[c],
          change.t[c],
        );
      return slopes;
    }

    // Grid lines meet here, as on the axis of a polar grid, so all the points around are fitted.
    const [moments, trends] = [[0, 0, 0, 0, 0, 0, 0, 0, 0], [...zero]];
    let n = 0;
    do {
      const [i, j, k] = [(n % 3) - 1, (Math.floor(n / 3) % 3) - 1, Math.floor(n / 9) - 1];
      const offset = subtract(x.get(i, j, k), here);
      const change = subtract(f.get(i, j, k), f.get(0, 0, 0));
      if (dot(offset, offset) > noise && sides.get(i, j, k) !== 0)
        slopeMath.addSample(moments, trends, offset, change, 1 / dot(offset, offset));
    } while (++n < 27);
    return slopeMath.solveFit(moments, trends, dimension, 1e-6).slopes;
  },
});

/** The axes of a grid's points, if it has such. Those of a uniform one come without their rounding. */
function exactAxes(
  { dimensions }: StructuredCells,
  points: ArrayHandle,
): ArrayHandle[] | undefined {
  const [axes, uniform] = [axesOf(points), uniformLayoutOf(points)];
  if (!axes?.every((axis, a) => axis.length === dimensions[a])) return undefined;
  return axes.map((axis, a) =>
    uniform ? countingArray(Float64, 0, uniform.spacing[a], axis.length) : castArray(axis, Float64),
  );
}

/** The gradient of values at the points of a grid. */
export async function gradientAtGridPoints(
  cells: StructuredCells,
  points: ArrayHandle,
  f: ArrayHandle,
  { invoke }: FilterContext,
  sides?: ArrayHandle,
): Promise<ArrayHandle> {
  const [axes, zero] = [exactAxes(cells, points), zeroGradients(f)];
  if (axes && !sides) {
    const inverses: ArrayHandle[] = [];
    for (const axis of axes)
      inverses.push(await invoke(inverseWidths, { axis }, { count: axis.length }));
    const [[byX, byY, byZ], gradients] = [inverses, allocateArray(zero.type, zero.length)];
    const count = Math.ceil(byX.length / SEGMENT) * byY.length * byZ.length;
    await invoke(
      alongAxes,
      { f, byX, byY, byZ, zero, gradients },
      { count, coarse: f.length > 1 << 16 },
    );
    return gradients;
  }
  const { extents } = cells;
  if (extents.length === 0) return zero;
  const x = axes ? cartesianProduct(axes) : points;
  const resolution = x.type.scalar.bytes === 4 ? 2 ** -23 : 2 ** -50;
  const grid = { cells: structuredCells(extents), dimension: extents.length, resolution };
  return invoke(alongGridLines, {
    ...grid,
    f,
    x,
    sides: sides ?? constantArray(UInt8, ALL_SIDES, f.length),
    zero,
  });
}

/** The gradient of values in the cells of a grid, whose centres form a grid of their own. */
export async function gradientInGridCells(
  cells: StructuredCells,
  points: ArrayHandle,
  f: ArrayHandle,
  context: FilterContext,
  sides?: ArrayHandle,
): Promise<ArrayHandle> {
  const inner = structuredCells(cells.dimensions.map((count) => Math.max(1, count - 1)));
  const axes = exactAxes(cells, points);
  const middles: ArrayHandle[] = [];
  for (const axis of axes ?? [])
    middles.push(
      axis.length > 1 ? await cellMeans(structuredCells([axis.length]), axis, context) : axis,
    );
  const centers = axes
    ? cartesianProduct(middles)
    : await cellMeans(cells, castArray(points, Float64), context);
  return gradientAtGridPoints(inner, centers, f, context, sides);
}
