import { type ArrayHandle, arrayFrom } from '@meshwright/arrays';
import { axisWeights, contourCases } from '@meshwright/cell-math/internal';
import { type Shape, shapeInfo } from '@meshwright/cells';
import { Id, UInt8, vec, Vec3f64 } from '@meshwright/types';

/** The contour cases of some shapes of one dimension, for worklets. */
export interface CellTable {
  readonly dimension: number;
  /** For each shape id, the number of its first case; -1 for a shape that is not in the table. */
  readonly firstCases: ArrayHandle;
  /** Where each case starts in the list of simplices, and last, where they end. */
  readonly caseStarts: ArrayHandle;
  /** The two points of the cell between which each corner of each simplex lies. */
  readonly cornerEdges: ArrayHandle;
  /** Beside each shape's first cases, the {@link axisWeights} of its points. */
  readonly weights: ArrayHandle;
}

const tables = new Map<string, CellTable>();

function build(shapes: readonly Shape[]): CellTable {
  const firstCases = new Array<number>(256).fill(-1);
  const caseStarts = [0];
  const cornerEdges: [number, number][] = [];
  const weights: [number, number, number][] = [];
  for (const shape of shapes) {
    const cases = contourCases(shape)!;
    firstCases[shape] = caseStarts.length - 1;
    const ofPoints = axisWeights(shape)!;
    cases.forEach((simplices, n) => {
      caseStarts.push(caseStarts.at(-1)! + simplices.length);
      for (const [from, to] of simplices.flat()) cornerEdges.push([from, to]);
      weights.push(ofPoints[n] ?? [0, 0, 0]);
    });
  }
  return {
    dimension: shapeInfo(shapes[0]).dimension,
    firstCases: arrayFrom(Id, firstCases),
    caseStarts: arrayFrom(Id, caseStarts),
    cornerEdges: arrayFrom(vec(UInt8, 2), cornerEdges),
    weights: arrayFrom(Vec3f64, weights),
  };
}

/** One table for each dimension among `shapes`, lowest first. Points have no contour. */
export function cellTables(shapes: readonly Shape[]): CellTable[] {
  return [1, 2, 3].flatMap((dimension) => {
    const some = shapes.filter((shape) => shapeInfo(shape).dimension === dimension);
    if (some.length === 0) return [];
    if (!tables.has(some.join())) tables.set(some.join(), build(some));
    return [tables.get(some.join())!];
  });
}
