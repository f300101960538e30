// A survey keeps of each partition only its border: the layers of cells that others may borrow.
import { type ArrayHandle, wrapArray } from '@meshwright/arrays';
import type { CellSet, IdArray } from '@meshwright/cells';
import type { Field } from '@meshwright/dataset';
import { pointKindsOf, tiesOfNewCells } from '@meshwright/dataset/internal';
import { DataError } from '@meshwright/types';
import { gather } from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
import type { Wants } from '../contract/wants.js';
import type { Loan, Place } from '../ghosts/loan.js';
import type { Box } from './boxes.js';
import type { Runs } from './runs.js';

/** What all kinds of border have. A border is plain data, so that it can be sent to other ranks. */
export interface Border {
  readonly position: number;
  /** The number by which adjacency and nesting sets name the partition. */
  readonly id: number;
  /** Partitions are one mesh if they have the same. */
  readonly group: number;
  /** Holds every place where it can meet another. */
  readonly box: Box;
  /** The fields to be lent, with the values of the border alone. */
  readonly fields: readonly Field[];
  readonly cellMarks?: Uint8Array;
  /** Not 0 for a point that its partition does not count, and so cannot own. */
  readonly pointMarks?: Uint8Array;
}

/** A partition on the host, as it is surveyed. */
export interface Surveyed extends Pick<Border, 'position' | 'id' | 'group'> {
  readonly loan: Loan;
  readonly wants: Wants;
  readonly context: FilterContext;
}

/** Whether a filter gets true values of `field` in the cells that it is lent. Codes of text are local. */
function isLent({ name, association, strings }: Field, { layers, fields }: Wants): boolean {
  const isPlaced = association === 'point' || association === 'cell';
  return layers > 0 && isPlaced && !strings && (fields?.has(name) ?? true);
}

/** The entries of `values` at `ids`, on the host. */
export async function picked(
  values: ArrayHandle,
  ids: Int32Array,
  context: FilterContext,
): Promise<ArrayHandle> {
  return (await gather(values, wrapArray(ids), context)).toHost();
}

function pickedMarks(marks: Uint8Array | undefined, ids: () => Int32Array): Uint8Array | undefined {
  return marks && Uint8Array.from(ids(), (id) => marks[id]);
}

/** The parts that all borders have, for one made of the points and cells with `idsOf`. */
export async function borderOf(
  { position, id, group, loan, wants, context }: Surveyed,
  box: Box,
  idsOf: (place: Place) => Int32Array,
): Promise<Border> {
  const fields: Field[] = [];
  for (const { name, association, values } of loan.own.fields.filter((each) => isLent(each, wants)))
    fields.push({
      name,
      association,
      values: await picked(values, idsOf(association as Place), context),
    });
  return {
    ...{ position, id, group, box, fields },
    cellMarks: pickedMarks(loan.marks.cell, () => idsOf('cell')),
    pointMarks: pickedMarks(loan.marks.point, () => idsOf('point')),
  };
}

/** How the points or the cells of a mesh with neighbours are made of its own and the lenders'. */
export interface Layout {
  readonly count: number;
  /** Source 0 is the partition itself, and the lenders follow. */
  readonly runs: () => Runs;
  /** Own values in the new order, with any at all elsewhere. It copies nothing. */
  readonly padded: (values: ArrayHandle) => ArrayHandle;
  /** The own entries among those of the new mesh. It copies nothing. */
  readonly cropped: (values: ArrayHandle) => ArrayHandle;
}

/** A field that the filter reads on both sides of a seam has to be of one kind there. */
function checkFits({ fields }: Loan['own'], lenders: readonly Border[], wants: Wants): void {
  for (const name of wants.required ?? []) {
    const kindsIn = (list: readonly Field[]): string[] =>
      list
        .filter((field) => field.name === name && isLent(field, wants))
        .map(({ association, values }) => `a ${association} field of width ${values.type.width}`);
    const ours = kindsIn(fields);
    for (const theirs of lenders.map((lender) => kindsIn(lender.fields))) {
      if (!ours[0] || !theirs[0] || theirs.some((kind) => ours.includes(kind))) continue;
      throw new DataError(
        `${JSON.stringify(name)} is ${ours[0]} in one partition, and ${theirs[0]} in its neighbour.`,
      );
    }
  }
}

/** `own` on the `cells` and `points` that take in the lenders', with the fields and marks to suit. */
export function loanWith(
  { own, marks, ...rest }: Loan,
  { cells, points }: { cells: CellSet; points: ArrayHandle },
  layouts: Record<Place, Layout>,
  lenders: readonly Border[],
  wants: Wants,
): Loan {
  checkFits(own, lenders, wants);
  const fields = own.fields.map((field) => {
    const { name, association, values } = field;
    if (association !== 'point' && association !== 'cell') return field;
    const { count, runs, padded } = layouts[association];
    if (!isLent(field, wants)) return { ...field, values: padded(values) };
    const theirs = lenders.map(
      ({ fields }) =>
        fields.find((each) => each.name === name && each.association === association)?.values,
    );
    return { ...field, values: runs().copied([values, ...theirs], count) };
  });
  const kinds = pointKindsOf(own.ties, own.pointCount);
  const labels = kinds && (layouts.point.padded(kinds.labels) as IdArray);
  const ties = tiesOfNewCells(own.ties ?? {}, labels && { ...kinds, labels });
  return {
    ...rest,
    own,
    marks,
    data: own.with({ cells, points, fields, ties }),
    cropped: (values, place) => layouts[place].cropped(values),
  };
}

/** `make`'s result, which is worked out when it is first asked for. */
export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
