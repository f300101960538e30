// What refinement starts from: the cells that matter, cut into simplices at their corners.
import {
  allocateArray,
  allocateTypedArray,
  arrayFrom,
  type ArrayHandle,
  castArray,
  constantArray,
  wrapArray,
} from '@meshwright/arrays';
import { precedes } from '@meshwright/cell-math/internal';
import { cellAt, referenceCell } from '@meshwright/cells';
import {
  determinant,
  type ElementMesh,
  fan,
  findNeighbors,
  firstSimplices,
  mean,
  minus,
} from '@meshwright/tessellation/internal';
import { Float64, Id, UInt8 } from '@meshwright/types';
import { isSolid } from '../cells/shape-classes.js';
import type { Loan } from '../ghosts/loan.js';
import { channelsOf } from './evaluation.js';
import type { Simplices } from './simplices.js';

/** Gives a cell's simplices, as lists of its corners. */
export type Splitter = (cell: number, cornerIds: readonly number[]) => number[][];

/** The turn of each corner by its position, which is the same in every partition that has it. */
function turnsOf({ data }: ElementMesh): (cornerIds: readonly number[]) => number[] {
  const xs = castArray(data.points, Float64).toTypedArray();
  return (ids) => {
    const places = ids.map((id) => [xs[3 * id], xs[3 * id + 1], xs[3 * id + 2]]);
    return ids.map(
      (id, n) => ids.filter((other, m) => precedes(places[m], places[n], other < id)).length,
    );
  };
}

export function wholeCells(mesh: ElementMesh): Splitter {
  const turns = turnsOf(mesh);
  return (cell, cornerIds) => firstSimplices(mesh.shapeOf(cell)!, turns(cornerIds));
}

/** Gives whether some solid that a partition is lent has all of the given points. */
function lentSolidsOf({ data, eachLent }: Loan): (ids: readonly number[]) => boolean {
  const around = new Map<number, number[]>();
  eachLent?.((cell) => {
    const { shape, pointIds } = cellAt(data.cells, cell);
    for (const id of isSolid(shape) ? pointIds : [])
      (around.get(id) ?? around.set(id, []).get(id)!).push(cell);
  });
  return (ids) =>
    (around.get(ids[0]) ?? []).some((cell) => ids.every((id) => around.get(id)?.includes(cell)));
}

function isLeftHanded(mesh: ElementMesh, cell: number): boolean {
  const center = mean(referenceCell(mesh.shapeOf(cell)!)!.corners);
  const near = (axis: number): number[] =>
    mesh.valueAt(
      mesh.attributes[0],
      cell,
      center.map((x, n) => (n === axis ? x + 1e-3 : x)),
    );
  return determinant([0, 1, 2].map((axis) => minus(near(axis), near(-1)))) < 0;
}

/** Of solids, only the faces that no other has, facing outward. */
export function outerFaces(
  mesh: ElementMesh,
  counts: (cell: number) => boolean,
  loan: Loan,
): Splitter {
  const hasFaces = (cell: number): boolean => isSolid(mesh.shapeOf(cell) ?? 0) && counts(cell);
  const neighbors = findNeighbors(mesh.data.cellCount, (cell) =>
    hasFaces(cell) ? { shape: mesh.shapeOf(cell)!, cornerIds: mesh.cornerIds(cell) } : undefined,
  );
  const [turns, isLent] = [turnsOf(mesh), lentSolidsOf(loan)];
  return (cell, cornerIds) => {
    const shape = mesh.shapeOf(cell)!;
    if (!hasFaces(cell)) return firstSimplices(shape, turns(cornerIds));
    const triangles = referenceCell(shape)!
      .faces.filter(
        (loop, face) =>
          neighbors(cell, face).length === 0 && !isLent(loop.map((corner) => cornerIds[corner])),
      )
      .flatMap((loop) => fan(loop, turns(cornerIds)));
    const turn = triangles.length > 0 && isLeftHanded(mesh, cell);
    return turn ? triangles.map((corners) => corners.toReversed()) : triangles;
  };
}

/** The channels of `count` vertices, of which the first `pointCount` are the mesh's own points. */
function startingValues(
  mesh: ElementMesh,
  pointCount: number,
  count: number,
): ArrayHandle<typeof Float64> {
  const channels = channelsOf(mesh);
  const row = channels.at(-1)!;
  if (pointCount === 0) return allocateArray(Float64, count * row);
  const all = allocateTypedArray(Float64, count * row);
  mesh.attributes.forEach(({ values, width }, n) => {
    const numbers = castArray(values, Float64).toTypedArray() as Float64Array;
    for (let point = 0; point < pointCount; point++)
      for (let c = 0; c < width; c++)
        all[point * row + channels[n] + c] = numbers[point * width + c];
  });
  return wrapArray(all);
}

/**
 * The simplices of `cells`, whose vertices are yet to be evaluated.
 *
 * @param keepsPoints - Whether the mesh's points come first among the vertices, for cells that stay as they are.
 */
export function seedSimplices(
  mesh: ElementMesh,
  cells: readonly number[],
  split: Splitter,
  keepsPoints: boolean,
): Simplices {
  const kept = keepsPoints ? mesh.data.pointCount : 0;
  const point = Array.from({ length: kept }, (_, id) => id);
  const [cell, at] = [point.map(() => -1), new Array<number>(3 * kept).fill(0)];
  const corners: number[] = [];
  const dimensions = new Set<number>();
  for (const id of cells) {
    const cornerIds = mesh.cornerIds(id);
    const places = referenceCell(mesh.shapeOf(id)!)!.corners;
    const vertexAt = cornerIds.map(() => -1);
    for (const simplex of split(id, cornerIds)) {
      dimensions.add(simplex.length - 1);
      for (let n = 0; n < 4; n++) {
        const corner = simplex[Math.min(n, simplex.length - 1)];
        if (vertexAt[corner] < 0) {
          vertexAt[corner] = point.push(cornerIds[corner]) - 1;
          cell.push(id);
          at.push(...places[corner]);
        }
        corners.push(vertexAt[corner]);
      }
    }
  }
  const firstAt = new Int32Array(mesh.data.pointCount);
  for (let vertex = point.length - 1; vertex >= 0; vertex--) firstAt[point[vertex]] = vertex;
  return {
    vertices: {
      cell: arrayFrom(Id, cell),
      at: wrapArray(Float64Array.from(at), 3),
      node: arrayFrom(
        Id,
        point.map((id) => firstAt[id]),
      ),
      point: arrayFrom(Id, point),
      values: startingValues(mesh, kept, point.length),
    },
    corners: wrapArray(Int32Array.from(corners), 4),
    isNew: constantArray(UInt8, 1, corners.length / 4),
    dimensions: [...dimensions].sort(),
  };
}
