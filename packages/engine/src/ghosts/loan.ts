// A partition as the engine hands it to a filter: with marks on what does not count, and perhaps with
// cells of its neighbours.
import { type ArrayHandle, copyArray, wrapArray } from '@meshwright/arrays';
import type { DataSet, Field, WholeMesh } from '@meshwright/dataset';
import { cellMarks, marksGhosts, pointMarks } from '@meshwright/dataset/internal';
import type { FilterContext, GridPlace } from '../contract/context.js';
import { fetchMarks } from './ghost-flags.js';
import { Mark, marksIn } from './marks.js';

export type Place = 'point' | 'cell';

/** Gets a lent cell's id, the position of the partition that it is from, and its id there. */
export type LentVisitor = (cell: number, position: number, id: number) => void;

export interface Loan {
  /** The partition alone. */
  readonly own: DataSet;
  /** The same with what it is lent. */
  readonly data: DataSet;
  /** Whether it is part of one mesh, so that other partitions answer for its ghosts. */
  readonly isJoined: boolean;
  /** The {@link Mark}s of `data`, where there are any. */
  readonly marks: Partial<Record<Place, Uint8Array>>;
  /** Takes the own entries out of values on `data`, if that has others. */
  readonly cropped?: (values: ArrayHandle, place: Place) => ArrayHandle;
  readonly eachLent?: (visit: LentVisitor) => void;
  /** The own cells that others may borrow. Default: any. */
  readonly lendable?: Int32Array;
  readonly place?: GridPlace;
  /** For each own point, a number that all its copies have, or 0 if there is no other. */
  readonly pointNames?: () => Float64Array;
}

/** The partition alone. What was cropped from a larger grid is copied, as a view of a block is slow to read. */
export async function ownOf({ own, data, cropped }: Loan): Promise<DataSet> {
  if (!cropped || data.cells.kind !== 'structured') return own;
  const fields: Field[] = [];
  for (const field of own.fields) {
    const { storage } = field.values;
    const isCropped =
      storage.kind === 'window' &&
      storage.source === data.field(field.name, field.association)?.values;
    fields.push(isCropped ? { ...field, values: copyArray(await field.values.toHost()) } : field);
  }
  return own.with({ fields });
}

/** The marks of a partition's own points or cells. */
export function ownMarks({ marks, cropped }: Loan, place: Place = 'cell'): Uint8Array | undefined {
  const all = marks[place];
  return all && cropped ? (cropped(wrapArray(all), place).toTypedArray() as Uint8Array) : all;
}

/** Whether `data` was appended from partitions of which some are one mesh. */
export function hasSeamsWithin({ ties }: DataSet): boolean {
  const blocks = ties?.pieces?.map(({ block }) => block) ?? [];
  return new Set(blocks).size < blocks.length;
}

/** Whether `data` was appended from the grids of several levels, and has their cells still. */
export function hasLevelsWithin({ ties: { pieces = [] } = {} }: DataSet): boolean {
  return pieces.some(({ nesting }) => nesting) && pieces.every(({ dimensions }) => dimensions);
}

/** Whether a filter that has been given `data` calls another on it. The first one's marks then stand. */
export const isOnLoan = (data: DataSet): boolean => marksIn(data, 'cell') !== undefined;

/** Whether anything could keep a point or a cell of `data` from counting. */
export function mayHaveGhosts(data: DataSet): boolean {
  return !isOnLoan(data) && (data.fields.some(marksGhosts) || data.ties?.nesting !== undefined);
}

/** Whether a filter is to see anything other than the partition as it is. */
export const isMarked = ({ marks }: Loan): boolean => Boolean(marks.cell ?? marks.point);

/** A partition alone, before its marks are read. */
export function loanOf(data: DataSet, seams: WholeMesh['seams']): Loan {
  return { own: data, data, isJoined: seams ? seams !== 'keep' : hasSeamsWithin(data), marks: {} };
}

export async function withMarksRead(loan: Loan, context: FilterContext): Promise<Loan> {
  const { data, isJoined } = loan;
  await fetchMarks(data, context);
  const [point, cell] = [pointMarks(data), cellMarks(data, isJoined)].map((marks) =>
    marks?.some(Boolean) ? marks : undefined,
  );
  // Some programs mark covered cells as ghosts too, but no other partition has the same cells.
  if (cell && data.ties?.nesting)
    for (let id = 0; id < cell.length; id++)
      if (cell[id] & Mark.refined) cell[id] &= ~Mark.duplicate;
  return { ...loan, marks: { point, cell } };
}
