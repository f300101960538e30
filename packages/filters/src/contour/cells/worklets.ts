import { Float64, Id, Id2, Int8, UInt8, Vec3f64 } from '@meshwright/types';
import {
  AnyScalar,
  constant,
  fieldIn,
  literal,
  mapField,
  pointsIn,
  visitCells,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import { isMirrored } from '../../connectivity/mirrored.js';
import { ordered } from '../../connectivity/ordered.js';
import { crossEdge } from '../crossing.js';

/** For each point: 1 at or above the level, 0 below it, and -1 for NaN. */
export const classifyPoints = mapField({
  name: 'classifyPoints',
  args: { value: fieldIn(AnyScalar), level: constant(Float64) },
  returns: Int8,
  body: ({ value, level }) => (value >= level ? 1 : value < level ? 0 : -1),
});

/** The contour case of a cell. It is negative if any point is NaN. */
function caseOf(sides: readonly number[]): number {
  let high = 0;
  for (let point = 0; point < sides.length; point++) high |= sides[point] << point;
  return high;
}

/** For each cell: the number of simplices in it. */
export const countSimplices = visitCells({
  name: 'countSimplices',
  args: { sides: pointsIn(Id), firstCases: wholeIn(Id), caseStarts: wholeIn(Id) },
  returns: UInt8,
  uses: { caseOf },
  body: ({ sides, firstCases, caseStarts, shape }, { caseOf }) => {
    const high = caseOf(sides);
    if (high <= 0 || firstCases.get(shape) < 0) return 0;
    const entry = firstCases.get(shape) + high;
    return caseStarts.get(entry + 1) - caseStarts.get(entry);
  },
});

/**
 * For each simplex: the edge of the mesh that each of its corners lies on, lower point first. A
 * cell's first visit does all its simplices, so that its handedness is found only once.
 */
export const findEdges = visitCells({
  name: 'findEdges',
  args: {
    sides: pointsIn(Id),
    points: pointsIn(Vec3f64),
    dimension: literal(Id),
    firstCases: wholeIn(Id),
    caseStarts: wholeIn(Id),
    cornerEdges: wholeIn(Id2),
    weights: wholeIn(Vec3f64),
    edges: wholeOut(Id2),
  },
  uses: { caseOf, isMirrored, ordered },
  body: (inputs, { caseOf, isMirrored, ordered }) => {
    const { sides, points, dimension, firstCases, caseStarts, cornerEdges, weights, edges } =
      inputs;
    const { shape, pointIds, visit, outputIndex } = inputs;
    if (visit > 0) return;
    const first = firstCases.get(shape);
    const turned = dimension === 3 && isMirrored(points, weights, first);
    const found = first + caseOf(sides);
    let [entry, output] = [caseStarts.get(found), outputIndex];
    const end = caseStarts.get(found + 1);
    do {
      for (let corner = 0; corner < dimension; corner++) {
        const [from, to] = cornerEdges.get(dimension * entry + corner);
        const [a, b] = ordered(pointIds[from], pointIds[to]);
        edges.set(dimension * output + (turned ? 2 - corner : corner), [a, b]);
      }
      output++;
    } while (++entry < end);
  },
});

/** For each distinct edge: the point on it. */
export const placePoints = mapField({
  name: 'placePoints',
  args: {
    edge: fieldIn(Id2),
    values: wholeIn(AnyScalar),
    positions: wholeIn(Vec3f64),
    level: constant(Float64),
  },
  returns: { points: Vec3f64, edges: Id2, weights: Float64 },
  uses: { crossEdge },
  body: ({ edge: [i, j], values, positions, level }, { crossEdge }) => {
    const { point, edge, weight } = crossEdge(
      i,
      j,
      positions.get(i),
      positions.get(j),
      values,
      level,
    );
    return { points: point, edges: edge, weights: weight };
  },
});
