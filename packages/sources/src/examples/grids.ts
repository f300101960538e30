import { windowArray, wrapArray } from '@meshwright/arrays';
import { curvilinearGrid, type DataSet, rectilinearGrid, uniformGrid } from '@meshwright/dataset';
import { type Block, indicesOf, placeOf, product, tabulate } from './block.js';

/** Moves the inside of the unit cube, little enough that no cell folds over. Its sides stay. */
function bent(place: readonly number[]): number[] {
  const bulge = product(place.map((x) => 4 * x * (1 - x)));
  return place.map((x) => x + 0.05 * bulge);
}

function curvilinear(block: Block, ghostLayers: number): DataSet {
  const dimensions = block.cells.map((count) => count + 1);
  const padded = dimensions.map((count) => count + 2 * ghostLayers);
  const place = (position: number): number[] =>
    bent(
      placeOf(
        block,
        indicesOf(position, padded).map((index) => index - ghostLayers),
      ),
    );
  const all = wrapArray(tabulate(product(padded), padded.length, place), padded.length);
  const window = {
    shape: dimensions,
    offsets: padded.map(() => ghostLayers),
    strides: padded.map((_, axis) => product(padded.slice(0, axis))),
  };
  return curvilinearGrid({ dimensions, points: ghostLayers > 0 ? windowArray(all, window) : all });
}

/** Each kind of grid, for one block. */
export const GRIDS = {
  uniform: ({ whole, first, cells }: Block): DataSet =>
    uniformGrid({
      dimensions: cells.map((count) => count + 1),
      origin: whole.map((count, axis) => first[axis] / count),
      spacing: whole.map((count) => 1 / count),
    }),
  rectilinear: ({ whole, first, cells }: Block): DataSet =>
    rectilinearGrid({
      axes: cells.map((count, axis) =>
        tabulate(count + 1, 1, (index) => {
          const x = (first[axis] + index) / whole[axis];
          return [(x * (1 + x)) / 2];
        }),
      ),
    }),
  structured: (block: Block): DataSet => curvilinear(block, 0),
  strided: (block: Block): DataSet => curvilinear(block, 2),
};
