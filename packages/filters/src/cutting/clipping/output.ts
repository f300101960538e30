import { allocateArray, type ArrayHandle, discardArray, viewArray } from '@meshwright/arrays';
import {
  type CellSet,
  explicitCells,
  type IdArray,
  type Shape,
  shapeInfo,
  singleShapeCells,
} from '@meshwright/cells';
import { Id, UInt8 } from '@meshwright/types';
import { wholeOut } from '@meshwright/worklet';

/** The arrays that a clip's cells are written to, as a worklet's parameters. */
export const cellOutputs = {
  shapes: wholeOut(Id),
  /** Where each cell ends in `connectivity`. */
  ends: wholeOut(Id),
  connectivity: wholeOut(Id),
  /** The cell of the input that each lies in. */
  sources: wholeOut(Id),
  /** 1 for each cell that is above the level. */
  areAbove: wholeOut(Id),
};

export type CellOutputs = Record<keyof typeof cellOutputs, ArrayHandle> & { sources: IdArray };

/** Some cells that are counted, but not yet written. */
export interface CellCounts {
  readonly cellCount: number;
  readonly idCount: number;
  /** The shapes that they may have. */
  readonly shapes: readonly Shape[];
}

/** New cells for all of `parts`, and the arrays to fill. What nothing will read takes no memory. */
export function allocateCells(
  parts: readonly CellCounts[],
  pointCount: number,
  wanted: { readonly sources: boolean; readonly areAbove: boolean },
): { cells: CellSet; outputs: CellOutputs } {
  const cellCount = parts.reduce((sum, part) => sum + part.cellCount, 0);
  const connectivity = allocateArray(
    Id,
    parts.reduce((sum, part) => sum + part.idCount, 0),
  );
  const made = new Set(parts.flatMap((part) => (part.cellCount > 0 ? part.shapes : [])));
  const [shape] = made;
  const isSingle = made.size === 1 && Boolean(shapeInfo(shape).pointCount);
  const arrayIf = (needed: boolean): typeof allocateArray =>
    needed ? allocateArray : discardArray;
  const [shapes, offsets] = [
    arrayIf(!isSingle)(UInt8, cellCount),
    arrayIf(!isSingle)(Id, cellCount + 1),
  ];
  return {
    cells: isSingle
      ? singleShapeCells({ shape, connectivity, pointCount })
      : explicitCells({ shapes, offsets, connectivity, pointCount }),
    outputs: {
      shapes,
      ends: viewArray(offsets, 1),
      connectivity,
      sources: arrayIf(wanted.sources)(Id, cellCount),
      areAbove: arrayIf(wanted.areAbove)(UInt8, cellCount),
    },
  };
}
