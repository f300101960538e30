import { constantArray, copyArray } from '@meshwright/arrays';
import { DataError, UInt8 } from '@meshwright/types';
import { explicitCells, type ExplicitParts } from '../sets/builders.js';
import type { CellSet, ExplicitCells, SingleShapeCells } from '../sets/cell-set.js';
import { checkCells } from '../sets/check.js';
import { simplifyCells, toExplicitCells } from '../sets/convert.js';
import { type Shape, shapeInfo } from '../shapes/shapes.js';
import { CellArray } from './cell-array.js';

/** What a cell set has beside the ids in a cell array: one `shape`, or `shapes` for each cell. */
export type CellArrayShapes = Pick<ExplicitParts, 'pointCount' | 'faces'> &
  ({ readonly shape: Shape } | Pick<ExplicitParts, 'shapes'>);

/**
 * A checked cell set with a copy of the ids in `array`, which can go on changing. It is a
 * single-shape set if its cells are all alike.
 *
 * @example
 * const cells = toCellSet(array, { shape: Shape.polygon, pointCount: 5 });
 */
export function toCellSet(
  array: CellArray,
  parts: CellArrayShapes,
): SingleShapeCells | ExplicitCells {
  if ('shape' in parts && !shapeInfo(parts.shape)) {
    throw new DataError(
      `There is no cell shape with id ${parts.shape}. Use one such as Shape.triangle.`,
    );
  }
  const own = array.copy();
  own.convert(32);
  const cells = explicitCells({
    ...parts,
    shapes: 'shape' in parts ? constantArray(UInt8, parts.shape, own.cellCount) : parts.shapes,
    offsets: own.offsets,
    connectivity: own.connectivity,
  });
  checkCells(cells);
  return simplifyCells(cells);
}

/** A copy of the point ids of any cell set. `shapesOf` gives the shapes that go with them. */
export function toCellArray(cells: CellSet): CellArray {
  const { offsets, connectivity } = toExplicitCells(cells);
  return CellArray.adopt(copyArray(offsets).toTypedArray(), copyArray(connectivity).toTypedArray());
}
