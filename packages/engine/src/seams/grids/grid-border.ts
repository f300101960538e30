import {
  type ArrayHandle,
  axesOf,
  cartesianProduct,
  castArray,
  permutedArray,
  wrapArray,
} from '@meshwright/arrays';
import type { StructuredCells } from '@meshwright/cells';
import type { DataSet, NestingWindow } from '@meshwright/dataset';
import { levelWindows, pointGroupsOf } from '@meshwright/dataset/internal';
import { Float64 } from '@meshwright/types';
import type { Loan, Place } from '../../ghosts/loan.js';
import { Mark } from '../../ghosts/marks.js';
import { type Border, borderOf, once, picked, type Surveyed } from '../border.js';
import { blockOf, type Box, boxAround, countIn } from '../boxes.js';
import { epsilonOf, reachOf, widened } from '../reach.js';
import { blockWithout, cellsOfGrid, inPlace, Shell, spansOf } from './blocks.js';

/** What others need to know to find a grid's place among them. */
export interface GridOutline extends Pick<Border, 'position' | 'id' | 'group' | 'box'> {
  readonly dimensions: readonly number[];
  /** The block of its cells, less the layers of ghosts around it. */
  readonly real: Box;
  readonly firstIndex?: readonly number[];
  readonly windows: readonly Required<NestingWindow>[];
  /** Whether its axes say all there is to know of where it meets others. */
  readonly isPlain: boolean;
}

/** The outer `layers` of a grid's real cells, and their points. */
export interface GridBorder extends Border, GridOutline {
  readonly layers: number;
  /** The coordinates along each axis. Only a curved grid has `points` in their place. */
  readonly axes?: readonly Float64Array[];
  readonly points?: ArrayHandle;
  /** For each of those coordinates, how near another must be to be the same. */
  readonly reaches?: readonly Float64Array[];
}

export function outlineOf(border: GridBorder): GridOutline {
  const { position, id, group, box, dimensions, real, firstIndex, windows, isPlain } = border;
  return { position, id, group, box, dimensions, real, firstIndex, windows, isPlain };
}

export function shellOf(
  { dimensions, real, layers }: Pick<GridBorder, 'dimensions' | 'real' | 'layers'>,
  place: Place,
): Shell {
  const spans = spansOf(dimensions);
  return new Shell(inPlace(real, place, spans), place === 'cell' ? layers : layers + 1, spans);
}

/** The block of a grid's cells that are no ghosts, and whether it has none within it either. */
export function realBlockOf({ own, marks }: Loan): { real: Box; isSolid: boolean } {
  const all = cellsOfGrid((own.cells as StructuredCells).dimensions);
  if (!marks.cell) return { real: all, isSolid: true };
  const { block, count } = blockWithout(Mark.duplicate, marks.cell, all);
  return { real: block, isSolid: count === countIn(block) };
}

function axesOfGrid({ cells, points }: DataSet): Float64Array[] | undefined {
  const [axes, { dimensions }] = [axesOf(points), cells as StructuredCells];
  if (!axes?.every((axis, n) => axis.length === dimensions[n])) return undefined;
  return axes.map((axis) => castArray(axis, Float64).toTypedArray() as Float64Array);
}

/** The points of a border's shell. */
export function shellPoints(border: GridBorder): ArrayHandle {
  if (!border.axes) return border.points!;
  const ids = wrapArray(shellOf(border, 'point').ids(blockOf(border.dimensions)));
  return permutedArray(cartesianProduct(border.axes.map((axis) => wrapArray(axis))), ids);
}

/** The position of a point in a border's shell. */
export function positionIn(border: GridBorder, at: readonly number[]): number[] {
  if (border.axes) return border.axes.map((axis, n) => axis[at[n]]);
  const index = shellOf(border, 'point').indexOf(at[0], at[1], at[2]);
  return (border.points!.get(index) as number[]).map(Number);
}

function reachesAlong(axis: Float64Array, epsilon: number): Float64Array {
  const rounding = epsilon * Math.max(Math.abs(axis[0]), Math.abs(axis.at(-1)!));
  return axis.map((x, at) => {
    const [below, above] = [Math.abs(x - axis[at - 1]) || 0, Math.abs(x - axis[at + 1]) || 0];
    return reachOf(Math.min(below || above, above || below), Math.max(below, above), rounding);
  });
}

/** The border of a grid, unless all of its cells are ghosts. */
export async function gridBorder(surveyed: Surveyed): Promise<GridBorder | undefined> {
  const { loan, wants, context } = surveyed;
  const { own } = loan;
  const { dimensions } = own.cells as StructuredCells;
  const [{ real }, spans] = [realBlockOf(loan), spansOf(dimensions)];
  if (countIn(real) === 0) return undefined;
  const shape = { dimensions, real, layers: wants.layers };
  const ids = {
    point: once(() => shellOf(shape, 'point').ids(blockOf(dimensions))),
    cell: once(() => shellOf(shape, 'cell').ids(cellsOfGrid(dimensions))),
  };
  const axes = axesOfGrid(own);
  const points = axes ? undefined : await picked(own.points, ids.point(), context);
  const { low, high } = inPlace(real, 'point', spans);
  const box = boxAround(
    axes
      ? [...axes.map((axis, n) => axis[low[n]]), ...axes.map((axis, n) => axis[high[n] - 1])]
      : (castArray(points!, Float64).toTypedArray() as Float64Array),
  );
  const epsilon = epsilonOf(own.points, context);
  const namesPoints =
    pointGroupsOf(own.ties).length > 0 || own.fieldWithRole('global-ids', 'point');
  return {
    ...(await borderOf(surveyed, widened(box, epsilon, wants), (place) => ids[place]())),
    ...{ ...shape, axes, points, reaches: axes?.map((axis) => reachesAlong(axis, epsilon)) },
    firstIndex: own.ties?.firstIndex,
    windows: levelWindows(own.ties),
    isPlain: Boolean(axes && !namesPoints && wants.distance === undefined),
  };
}
