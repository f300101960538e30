// Points and cells that must not count, and the ways in which programs mark them.
import { allocateTypedArray, castArray, wrapArray } from '@meshwright/arrays';
import { type StructuredCells, toExplicitCells } from '@meshwright/cells';
import { Float64, UInt8 } from '@meshwright/types';
import type { DataSet } from './data-set.js';
import type { Field } from './field.js';
import type { NestingWindow, Ties } from './ties.js';

/** Why a cell does not count. These are VTK's bits; its others mark real cells. */
export const CellMark = { duplicate: 1, refined: 8, hidden: 32 } as const;

/** The same for a point. A hidden one hides its cells. */
export const PointMark = { duplicate: 1, hidden: 2 } as const;

/** The name under which VTK knows those marks. */
export const VTK_GHOSTS = 'vtkGhostType';

/** What VTK, Ascent and VisIt call the field. Blueprint files have no other way to mark it. */
export const USUAL_GHOST_NAMES = [VTK_GHOSTS, 'ascent_ghosts', 'avtGhostZones'];

/** Among the names of the fields that are needed of a reader, this stands for the global ids. */
export const GLOBAL_IDS = '\0global ids';

type Place = 'point' | 'cell';

/** The fields that mark ghost points, or ghost cells. */
function ghostFields(data: DataSet, place: Place): Field[] {
  return data.fields.filter((field) => field.association === place && marksGhosts(field));
}

/** Whether `field` says which points or cells are ghosts, or hidden. */
export function marksGhosts({ name, role, association, values }: Field): boolean {
  const isPlaced = association === 'point' || association === 'cell';
  return (
    isPlaced && values.type.width === 1 && (role === 'ghosts' || USUAL_GHOST_NAMES.includes(name))
  );
}

/** What a value other than 0 means in a ghost field. */
function meaningIn({ name, association }: Field): (value: number) => number {
  const { duplicate, refined, hidden } = CellMark;
  if (association === 'point')
    return (value) => (name === VTK_GHOSTS ? value & PointMark.hidden || duplicate : duplicate);
  if (name === VTK_GHOSTS) return (value) => value & (duplicate | refined | hidden);
  // Ascent's 2 is a cell that holds garbage. VisIt's 16 and 32 lie outside the problem.
  if (name === 'ascent_ghosts') return (value) => (value === 2 ? duplicate | hidden : duplicate);
  if (name !== 'avtGhostZones') return () => duplicate;
  return (value) => (value & 48 ? hidden : value === 8 ? refined : duplicate);
}

function markedByFields(data: DataSet, place: Place): Uint8Array | undefined {
  let marks: Uint8Array | undefined;
  for (const field of ghostFields(data, place)) {
    const { values } = field;
    const isWide = values.type.scalar.bytes === 8;
    const numbers = (isWide ? castArray(values, Float64) : values).toTypedArray() as Float64Array;
    const meaning = meaningIn(field);
    marks ??= allocateTypedArray(UInt8, numbers.length);
    for (let n = 0; n < numbers.length; n++) if (numbers[n] !== 0) marks[n] |= meaning(numbers[n]);
  }
  return marks;
}

/** The {@link PointMark}s that the fields of `data` give, if they give any. It has to be on the host. */
export function pointMarks(data: DataSet): Uint8Array | undefined {
  return markedByFields(data, 'point');
}

/** The blocks of cells that a grid has in common with other levels, in three dimensions. */
export function levelWindows({ nesting = [] }: Ties = {}): Required<NestingWindow>[] {
  return nesting.flatMap(({ association, windows }) =>
    windows.flatMap(({ origin = [], dimensions, ratio = [], ...window }) => {
      if (!dimensions) return [];
      const cellsIn = (count = 1): number =>
        association === 'cell' ? count : Math.max(count - 1, 1);
      return {
        ...window,
        origin: [0, 1, 2].map((axis) => origin[axis] ?? 0),
        dimensions: [0, 1, 2].map((axis) => cellsIn(dimensions[axis])),
        ratio: [0, 1, 2].map((axis) => ratio[axis] ?? 1),
      };
    }),
  );
}

/** The blocks of cells that finer levels cover. */
export function coveredWindows({ cells, ties }: DataSet): Required<NestingWindow>[] {
  if (cells.kind !== 'structured' || !ties?.nesting) return [];
  return levelWindows(ties).filter(({ relation }) => relation === 'child');
}

function markCovered(data: DataSet, marks: Uint8Array): void {
  const [nx, ny] = (data.cells as StructuredCells).dimensions.map((size) => Math.max(size - 1, 1));
  for (const { origin, dimensions } of coveredWindows(data))
    for (let k = origin[2]; k < origin[2] + dimensions[2]; k++)
      for (let j = origin[1]; j < origin[1] + dimensions[1]; j++)
        for (let i = origin[0]; i < origin[0] + dimensions[0]; i++)
          marks[i + nx * (j + ny * k)] |= CellMark.refined;
}

function markAroundHidden({ cells }: DataSet, ofPoints: Uint8Array, marks: Uint8Array): void {
  const listed = toExplicitCells(cells);
  const [offsets, ids] = [listed.offsets.toTypedArray(), listed.connectivity.toTypedArray()];
  for (let cell = 0; cell < marks.length; cell++)
    for (let at = offsets[cell]; at < offsets[cell + 1]; at++)
      if (ofPoints[ids[at]] & PointMark.hidden) marks[cell] |= CellMark.hidden;
}

/**
 * The {@link CellMark}s of `data`, which has to be on the host, if anything marks its cells.
 *
 * @param isJoined - Whether it is one mesh with the other levels that its nesting sets name.
 */
export function cellMarks(data: DataSet, isJoined: boolean): Uint8Array | undefined {
  const ofPoints = data.field(VTK_GHOSTS, 'point') && pointMarks(data);
  const hides = ofPoints?.some((mark) => mark & PointMark.hidden);
  const isCovered = isJoined && coveredWindows(data).length > 0;
  const given = markedByFields(data, 'cell');
  if (!hides && !isCovered) return given;
  const marks = given ?? allocateTypedArray(UInt8, data.cellCount);
  if (hides) markAroundHidden(data, ofPoints!, marks);
  if (isCovered) markCovered(data, marks);
  return marks;
}

/** `data` with VTK's array of `marks`, in place of the fields that mark ghosts there. */
export function withMarks(data: DataSet, place: Place, marks: Uint8Array): DataSet {
  const others = data.fields.filter((field) => !ghostFields(data, place).includes(field));
  const values = wrapArray(marks);
  return data.with({
    fields: [...others, { name: VTK_GHOSTS, association: place, role: 'ghosts', values }],
  });
}
