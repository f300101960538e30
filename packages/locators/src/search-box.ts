import { type ArrayHandle, axesOf } from '@meshwright/arrays';
import type { DataSet } from '@meshwright/dataset';
import { Float64, vec, type Vec3, Vec3f64 } from '@meshwright/types';
import { invoke, mapField, type RunOptions, wholeIn } from '@meshwright/worklet';
import { emptyBox, extend } from './tree/boxes.js';

/** The box around a mesh's points. With no points, `low` is above `high`. */
export interface SearchBox {
  readonly low: Readonly<Vec3>;
  readonly high: Readonly<Vec3>;
  /** A cell locator finds nothing that is further outside the box than this. */
  readonly margin: number;
}

/** How far outside a cell, as a share of its size, a position still counts as inside. */
export const TOLERANCE = 1e-5;

/** A few times the share of a coordinate that is lost when it is rounded to 32 bits. */
export const ROUNDING = 3e-7;

const RUN = 2048;

const boundRun = mapField({
  name: 'boundPoints',
  args: { points: wholeIn(Vec3f64) },
  returns: vec(Float64, 6),
  uses: { emptyBox, extend, RUN },
  body: ({ points, index }, { emptyBox, extend, RUN }) => {
    const box = emptyBox();
    for (let n = index * RUN, end = Math.min(n + RUN, points.length); n < end; n++) {
      const point = points.get(n);
      if (Number.isFinite(point[0] + point[1] + point[2])) extend(box, point);
    }
    return box;
  },
});

/** Positions that have the same box as all of `points`. */
async function outermost(points: ArrayHandle, options: RunOptions): Promise<Vec3[]> {
  const axes = axesOf(points);
  if (axes?.length === 3 && points.length > 0) {
    const [x, y, z] = await Promise.all(axes.map(async (axis) => [...(await axis.toHost())]));
    const along = (axis: unknown[], n: number): number => Number(axis[n % axis.length]);
    const length = Math.max(x.length, y.length, z.length);
    return Array.from({ length }, (_, n) => [along(x, n), along(y, n), along(z, n)]);
  }
  const count = Math.ceil(points.length / RUN);
  const boxes = await (await invoke(boundRun, { points }, { ...options, count })).toHost();
  return [...boxes].flatMap((box) =>
    box[0] > box[3] ? [] : ([box.slice(0, 3), box.slice(3)] as Vec3[]),
  );
}

/** Where a locator on `data` could find anything. The points stay on whatever device has them. */
export async function searchBox(
  { points }: Pick<DataSet, 'points'>,
  { device, signal, scope }: RunOptions = {},
): Promise<SearchBox> {
  const box = emptyBox();
  for (const point of await outermost(points, { device, signal, scope })) extend(box, point);
  const [low, high] = [box.slice(0, 3), box.slice(3)] as Vec3[];
  const size = Math.max(...high.map((end, axis) => end - low[axis]));
  const margin = size < 0 ? 0 : 16 * (TOLERANCE * size + ROUNDING * Math.max(...box.map(Math.abs)));
  return { low, high, margin };
}
