import { allocateArray, type ArrayHandle, castArray, constantArray } from '@meshwright/arrays';
import { cellMath, type CellPoints } from '@meshwright/cell-math';
import { Shape } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import { Float64, type ScalarType, type Vec3, Vec3f64, vecMath } from '@meshwright/types';
import {
  AnyValue,
  type ArrayReader,
  helper,
  like,
  pointsIn,
  shapesPresent,
  visitCells,
  wholeOut,
} from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
import { faceSpan, faceTable, faceTableIn } from './face-table.js';

/**
 * Sums over the tetrahedra between a polyhedron's centre, a face's centre and one of its edges. At
 * a centre, a field has the mean of the points around. Signed volumes make concave cells come right.
 */
const overPolyhedron = helper(
  { faceSpan, vecMath },
  ({ faceSpan, vecMath: { add, cross, dot, scale, subtract } }) =>
    (
      points: CellPoints,
      values: readonly number[],
      table: ArrayReader<number>,
      record: number,
    ): number => {
      let [middle, mean]: [Vec3, number] = [[0, 0, 0], 0];
      for (let n = 0; n < points.length; n++) {
        middle = add(middle, scale(points[n], 1 / points.length));
        mean += values[n] / points.length;
      }
      let integral = 0;
      for (let face = 0; face < table.get(record); face++) {
        const [start, end] = faceSpan(table, record, face);
        let [hub, atHub]: [Vec3, number] = [[0, 0, 0], 0];
        for (let at = start; at < end; at++) {
          hub = add(hub, scale(subtract(points[table.get(at)], middle), 1 / (end - start)));
          atHub += values[table.get(at)] / (end - start);
        }
        for (let at = start; at < end; at++) {
          const [a, b] = [table.get(at), table.get(at + 1 < end ? at + 1 : start)];
          const part =
            dot(hub, cross(subtract(points[a], middle), subtract(points[b], middle))) / 6;
          integral += (part * (mean + atHub + values[a] + values[b])) / 4;
        }
      }
      return integral;
    },
);

const measureCell = visitCells({
  name: 'measureCell',
  args: { points: pointsIn(Vec3f64) },
  returns: Float64,
  uses: { measure: cellMath.measure },
  body: ({ shape, points }, { measure }) => measure(shape, points),
});

const integrateCell = visitCells({
  name: 'integrateCell',
  args: { points: pointsIn(Vec3f64), values: pointsIn(AnyValue) },
  returns: like('values'),
  uses: { integrate: cellMath.integrate },
  body: ({ shape, points, values }, { integrate }) => integrate(shape, points, values),
});

/** Writes over what {@link measureCell} or {@link integrateCell} gave for each polyhedron. */
const redoPolyhedron = visitCells({
  name: 'integratePolyhedron',
  args: {
    points: pointsIn(Vec3f64),
    values: pointsIn(AnyValue),
    ...faceTableIn,
    results: wholeOut(AnyValue),
  },
  uses: { overPolyhedron, POLYHEDRON: Shape.polyhedron },
  body: (
    { shape, points, values, table, record, results, index },
    { overPolyhedron, POLYHEDRON },
  ) => {
    if (shape === POLYHEDRON) results.set(index, overPolyhedron(points, values, table, record));
  },
});

/** Integrates over each cell of one mesh. */
export interface CellIntegrator {
  /** Each cell's length, area or volume. */
  measures(precision: ScalarType): Promise<ArrayHandle>;
  /** The integral of point values over each cell, in double precision. */
  integrals(values: ArrayHandle): Promise<ArrayHandle>;
}

export async function cellIntegrator(
  { cells, points }: DataSet,
  context: FilterContext,
): Promise<CellIntegrator> {
  const { invoke } = context;
  const hasPolyhedra = (await shapesPresent(cells, context)).includes(Shape.polyhedron);
  const faces = hasPolyhedra ? await faceTable(cells, points, context) : undefined;
  async function completed(results: ArrayHandle, values: ArrayHandle): Promise<ArrayHandle> {
    if (faces) await invoke(redoPolyhedron, { cells, points, values, ...faces, results });
    return results;
  }
  return {
    async measures(precision) {
      const into = allocateArray(precision, cells.cellCount);
      await invoke(measureCell, { cells, points }, { into });
      return completed(into, constantArray(Float64, 1, cells.pointCount));
    },
    async integrals(given) {
      const values = castArray(given, Float64);
      return completed(await invoke(integrateCell, { cells, points, values }), values);
    },
  };
}
