import { allocateArray, type ArrayHandle, discardArray, viewArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import type { DataSet, Field } from '@meshwright/dataset';
import { commonScalarType, Float32, floatTypeFor, Id, Id2, vec } from '@meshwright/types';

/** The arrays that a contour is written to. */
export interface ContourArrays {
  readonly points: ArrayHandle;
  /** For each point, the edge of the input that it lies on, and how far along. */
  readonly edges: ArrayHandle<typeof Id2>;
  readonly weights: ArrayHandle;
  readonly connectivity: IdArray;
  /** For each cell, the cell of the input that it lies in. */
  readonly sourceCells: IdArray;
}

/** The sizes of a contour. */
export interface ContourSizes {
  readonly pointCount: number;
  /** The number of vertices, lines and triangles, in the order in which they are written. */
  readonly simplexCounts: readonly [number, number, number];
}

/** The contour at one level: counted, but not yet written, so that all can share exact-size arrays. */
export interface Piece extends ContourSizes {
  /** Fills `arrays`, numbering the points from `firstPoint`. */
  write(arrays: ContourArrays, firstPoint: number): Promise<void>;
}

const cellCountOf = ({ simplexCounts: [vertices, lines, triangles] }: ContourSizes): number =>
  vertices + lines + triangles;
const idCountOf = ({ simplexCounts: [vertices, lines, triangles] }: ContourSizes): number =>
  vertices + 2 * lines + 3 * triangles;

/**
 * Writes all pieces, one after another, into new arrays. Where each point and cell comes from is
 * kept only if one of `fields`, or what ties the points to other partitions, is going to need it.
 */
export async function writePieces(
  pieces: readonly Piece[],
  data: DataSet,
  fields: readonly Field[],
): Promise<ContourArrays> {
  const total = (sizeOf: (piece: Piece) => number): number =>
    pieces.reduce((sum, piece) => sum + sizeOf(piece), 0);
  const pointCount = total((piece) => piece.pointCount);
  const pointTypes = fields
    .filter((field) => field.association === 'point')
    .map((field) => field.values.type.scalar);
  const hasKinds = data.ties?.kinds ?? data.ties?.adjacency;
  const forPoints = pointTypes.length > 0 || hasKinds ? allocateArray : discardArray;
  const forCells = fields.some((field) => field.association === 'cell')
    ? allocateArray
    : discardArray;
  const arrays: ContourArrays = {
    points: allocateArray(vec(floatTypeFor(data.points.type.scalar), 3), pointCount),
    edges: forPoints(Id2, pointCount),
    weights: forPoints(
      commonScalarType([Float32, ...pointTypes.filter((type) => type.isFloat)]),
      pointCount,
    ),
    connectivity: allocateArray(Id, total(idCountOf)),
    sourceCells: forCells(Id, total(cellCountOf)),
  };

  let [point, id, cell] = [0, 0, 0];
  for (const piece of pieces) {
    const [points, ids, cells] = [piece.pointCount, idCountOf(piece), cellCountOf(piece)];
    const part: ContourArrays = {
      points: viewArray(arrays.points, point, points),
      edges: viewArray(arrays.edges, point, points),
      weights: viewArray(arrays.weights, point, points),
      connectivity: viewArray(arrays.connectivity, id, ids),
      sourceCells: viewArray(arrays.sourceCells, cell, cells),
    };
    if (points > 0) await piece.write(part, point);
    [point, id, cell] = [point + points, id + ids, cell + cells];
  }
  return arrays;
}
