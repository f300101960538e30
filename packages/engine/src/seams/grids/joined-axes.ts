import {
  type ArrayHandle,
  axesOf,
  cartesianProduct,
  castArray,
  countingArray,
  wrapArray,
} from '@meshwright/arrays';
import type { DataSet } from '@meshwright/dataset';
import { type Box, sizesOf } from '../boxes.js';
import { inPlace, spansOf } from './blocks.js';
import { isOnAxis } from './contacts.js';
import type { GridBorder } from './grid-border.js';
import type { Share } from './grid-loan.js';

/** The axes of the larger grid, if the neighbours have axes too, and agree on them. */
export function joinedAxes(
  { points }: DataSet,
  own: GridBorder,
  all: Box,
  shares: readonly Share[],
): ArrayHandle | undefined {
  if (!own.axes || shares.some(({ border }) => border && !border.axes)) return undefined;
  const spans = spansOf(own.dimensions);
  const axes: ArrayHandle[] = [];
  for (const [n, given] of own.axes.entries()) {
    const { storage, type } = axesOf(points)![n];
    const [first, last] = [all.low[n], given.length - 1];
    const extended = (at: number): number => {
      const [end, inward] = at < 0 ? [0, 1] : [last, last - 1];
      return given[at] ?? given[end] + (given[end] - given[inward]) * Math.abs(at - end);
    };
    const xs = Float64Array.from({ length: sizesOf(all)[n] }, (_, at) => extended(first + at));
    const isSet = xs.map((_, at) => Number(first + at >= 0 && first + at <= last));
    let isEven = true;
    for (const { border, cells, placement } of shares) {
      const { low, high } = inPlace(cells, 'point', spans);
      for (let at = low[n]; border && at < high[n]; at++) {
        const index = at - placement.shift[n];
        const agrees = isOnAxis(border, n, index, xs[at - first]);
        if (!agrees && isSet[at - first]) return undefined;
        if (!isSet[at - first]++) xs[at - first] = border.axes![n][index];
        isEven &&= agrees;
      }
    }
    const even = isEven && storage.kind === 'counting' ? storage : undefined;
    axes.push(
      even
        ? countingArray(type, even.start[0] + first * even.step[0], even.step[0], xs.length)
        : castArray(wrapArray(xs), type.scalar),
    );
  }
  return cartesianProduct(axes);
}
