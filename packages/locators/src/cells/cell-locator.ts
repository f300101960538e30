import type { ArrayHandle } from '@meshwright/arrays';
import { cellMath } from '@meshwright/cell-math';
import { type CellSet, Shape, shapeInfo } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import { UnsupportedError, type Vec3 } from '@meshwright/types';
import {
  type ArrayReader,
  type BodyArguments,
  defineObject,
  helper,
  objectIn,
  type RunOptions,
  shapesPresent,
  wholeCellsIn,
  type WorkletObject,
} from '@meshwright/worklet';
import { gridSearch } from './grid-search.js';
import { type CellPlace, type Search, shapeList, shapeListIn } from './search.js';
import { treeSearch } from './tree-search.js';

/** What a worklet can ask of a {@link cellLocator}. All but `find` need a place that is in a cell. */
export interface CellLocator {
  /** The place of a position. The cell `hint`, such as the last one found, is tried first. */
  find(position: Readonly<Vec3>, hint?: number): CellPlace;
  /** The value of a point array of numbers at a place. */
  interpolate(place: CellPlace, values: ArrayReader<number>): number;
  /** The value of a point array of Vecs at a place. */
  interpolateVec(place: CellPlace, values: ArrayReader<readonly number[]>): number[];
  /** The id of the cell's point that weighs most at a place. */
  nearestCorner(place: CellPlace): number;
}

/** A worklet's parameter for a {@link cellLocator} of any kind. */
export function cellLocatorIn(): ReturnType<typeof objectIn<CellLocator>> {
  return objectIn();
}

const args = { search: objectIn<Search>(), cells: wholeCellsIn(), ...shapeListIn };

const weightOf = helper(
  { weight: cellMath.weight },
  ({ weight }) =>
    (
      self: BodyArguments<typeof args>,
      { cell, at }: CellPlace,
      count: number,
      n: number,
    ): number => {
      const { cells, shapes, shapeCount } = self;
      for (let kind = 1; kind < shapeCount; kind++)
        if (cells.shape(cell) === shapes[kind]) return weight(shapes[kind], count, n, at);
      return weight(shapes[0], count, n, at);
    },
);

// A point of no weight is passed over, so that NaN or an infinity there does not count.
const locator = defineObject({
  name: 'cell locator',
  args,
  uses: { weightOf },
  methods: {
    find: ({ search }, position: Readonly<Vec3>, hint: number = -1): CellPlace =>
      search.find(position, hint),
    interpolate(self, place: CellPlace, values: ArrayReader<number>): number {
      const ids = self.cells.get(place.cell);
      let sum = 0;
      for (let n = 0; n < ids.length; n++) {
        const weight = self.weightOf(self, place, ids.length, n);
        if (weight !== 0) sum += weight * values.get(ids[n]);
      }
      return sum;
    },
    interpolateVec(self, place: CellPlace, values: ArrayReader<readonly number[]>): number[] {
      const ids = self.cells.get(place.cell);
      const sum = [...values.get(ids[0])];
      for (let c = 0; c < sum.length; c++) sum[c] = 0;
      for (let n = 0; n < ids.length; n++) {
        const [weight, value] = [self.weightOf(self, place, ids.length, n), values.get(ids[n])];
        if (weight !== 0) for (let c = 0; c < sum.length; c++) sum[c] += weight * value[c];
      }
      return sum;
    },
    nearestCorner(self, place: CellPlace): number {
      const ids = self.cells.get(place.cell);
      let [nearest, most] = [ids[0], 0];
      for (let n = 0; n < ids.length; n++) {
        const weight = self.weightOf(self, place, ids.length, n);
        if (weight > most) [nearest, most] = [ids[n], weight];
      }
      return nearest;
    },
  },
});

/** The shapes of the highest dimension that occurs. */
async function shapesToSearch(cells: CellSet, options: RunOptions): Promise<number[]> {
  const present = (await shapesPresent(cells, options)).map((id) => shapeInfo(id));
  const highest = Math.max(...present.map(({ dimension }) => dimension));
  const shapes = present.filter(({ id, dimension }) => dimension === highest && id !== Shape.empty);
  const refused = shapes.find(({ id }) => id > Shape.hexagonalPrism);
  if (!refused) return shapes.map(({ id }) => id);
  const remedy = refused.id === Shape.polyhedron ? 'tetrahedralize' : 'tessellate';
  const advice = refused.id === Shape.convexPointSet ? '' : ` Use ${remedy} first.`;
  throw new UnsupportedError(`Cells of the shape ${refused.name} cannot be searched.${advice}`);
}

const built = new WeakMap<CellSet, WeakMap<ArrayHandle, WorkletObject<CellLocator>>>();

/**
 * The means to find the cell that holds any position, of the kind that suits the mesh. It is built
 * once for the same cells and points.
 *
 * @example
 * const cellOf = mapField({
 *   args: { position: fieldIn(Vec3f64), locator: cellLocatorIn() },
 *   returns: Id,
 *   body: ({ position, locator }) => locator.find(position).cell,
 * });
 * const ids = await invoke(cellOf, { position: sensors, locator: await cellLocator(mesh) });
 */
export async function cellLocator(
  data: Pick<DataSet, 'cells' | 'points'>,
  { device, signal, scope }: RunOptions = {},
): Promise<WorkletObject<CellLocator>> {
  const [{ cells, points }, options] = [data, { device, signal, scope }];
  const known = built.get(cells) ?? new WeakMap<ArrayHandle, WorkletObject<CellLocator>>();
  if (!known.has(points)) {
    const shapes = await shapesToSearch(cells, options);
    const search = (await gridSearch(data)) ?? (await treeSearch(data, shapes, options));
    built.set(cells, known.set(points, locator({ search, cells, ...shapeList(shapes) })));
  }
  return known.get(points)!;
}
