import { type ArrayHandle, indexArray, wrapArray } from '@meshwright/arrays';
import { explicitCells, Shape, singleShapeCells } from '@meshwright/cells';
import { simplifyCells } from '@meshwright/cells/internal';
import { DataSet } from '@meshwright/dataset';
import { type Block, indicesOf, placeOf, positionOf, product, tabulate } from './block.js';
import { CENTER, type Piece } from './cuts.js';

/** Lists of ids, one after another. */
class Lists {
  readonly offsets = [0];
  readonly ids: number[] = [];

  /** Adds a list, and gives its number. */
  add(ids: readonly number[]): number {
    return this.offsets.push(this.ids.push(...ids)) - 2;
  }
}

function pointsOf(block: Block, centers: readonly number[][] = []): ArrayHandle {
  const shape = block.cells.map((count) => count + 1);
  const count = product(shape);
  const place = (point: number): number[] =>
    placeOf(block, point < count ? indicesOf(point, shape) : centers[point - count]);
  return wrapArray(tabulate(count + centers.length, shape.length, place), shape.length);
}

/** The block's points, each a cell of its own. */
export function pointCloud(block: Block): DataSet {
  const points = pointsOf(block);
  const pointCount = points.length;
  const cells = singleShapeCells({
    shape: Shape.vertex,
    connectivity: indexArray(pointCount),
    pointCount,
  });
  return new DataSet({ cells, points });
}

/** The block with each cell in pieces. The cells of the whole grid take turns at the `cuts`. */
export function cutUp(block: Block, cuts: readonly (readonly Piece[])[]): DataSet {
  const shape = block.cells.map((count) => count + 1);
  const [corners, cellFaces, faces] = [new Lists(), new Lists(), new Lists()];
  const [shapes, centers]: [number[], number[][]] = [[], []];
  for (let cell = 0; cell < product(block.cells); cell++) {
    const indices = indicesOf(cell, block.cells);
    const turn = indices.reduce((sum, index, axis) => sum + index + block.first[axis], 0);
    let center: number | undefined;
    const idOf = (corner: number): number =>
      corner === CENTER
        ? (center ??= product(shape) + centers.push(indices.map((index) => index + 0.5)) - 1)
        : positionOf(
            indices.map((index, axis) => index + ((corner >> axis) & 1)),
            shape,
          );
    for (const piece of cuts[turn % cuts.length]) {
      shapes.push(piece.shape);
      corners.add(piece.corners.map(idOf));
      cellFaces.add((piece.faces ?? []).map((face) => faces.add(face.map(idOf))));
    }
  }
  const points = pointsOf(block, centers);
  const ids = (numbers: number[]): Int32Array => Int32Array.from(numbers);
  const cells = explicitCells({
    shapes: Uint8Array.from(shapes),
    offsets: ids(corners.offsets),
    connectivity: ids(corners.ids),
    pointCount: points.length,
    faces:
      faces.ids.length === 0
        ? undefined
        : {
            cellOffsets: ids(cellFaces.offsets),
            faceIds: ids(cellFaces.ids),
            offsets: ids(faces.offsets),
            connectivity: ids(faces.ids),
          },
  });
  return new DataSet({ cells: simplifyCells(cells), points });
}
