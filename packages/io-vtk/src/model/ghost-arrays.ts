// Marking the points and cells that do not count in the one way that VTK knows.
import { castArray, wrapArray } from '@meshwright/arrays';
import type { DataSet, Field } from '@meshwright/dataset';
import {
  cellMarks,
  marksGhosts,
  pointMarks,
  USUAL_GHOST_NAMES,
  VTK_GHOSTS,
} from '@meshwright/dataset/internal';
import { Float64, UInt8 } from '@meshwright/types';
import type { Target } from './target.js';
import { labelOf } from './writable.js';

/** What decides the marks, beside the data. */
export interface Marking {
  /** Whether finer levels cover it. */
  readonly isJoined?: boolean;
  /** Whether the reader itself hides the cells of a hidden point. */
  readonly hidesAroundPoints?: boolean;
}

/** A field that says more than the array which took its role. Where it says no more, it is that array. */
export interface KeptField extends Field {
  readonly hadGhostRole?: boolean;
}

function isSpelledBy({ name, values }: Field, marks: Uint8Array): boolean {
  const numbers = castArray(values, Float64).toTypedArray();
  return !USUAL_GHOST_NAMES.includes(name) && marks.every((mark, at) => mark === numbers[at]);
}

function withArray(
  data: DataSet,
  association: 'point' | 'cell',
  marksOf: (data: DataSet) => Uint8Array | undefined,
  { warn }: Pick<Target, 'warn'>,
): DataSet {
  const given = data.fields.filter(
    (field) => field.association === association && marksGhosts(field),
  );
  const own = given.find(({ name }) => name === VTK_GHOSTS);
  const bytes = own && castArray(own.values, UInt8);
  const marks = marksOf(data.with({ fields: data.fields.filter((field) => field !== own) }));
  if (!marks && !bytes) return data;
  // VTK's array has other bits too, which are kept.
  if (marks) (bytes?.toTypedArray() as Uint8Array)?.forEach((byte, at) => (marks[at] |= byte));
  const replaced = own ?? given.find((field) => isSpelledBy(field, marks!));
  if (replaced && !own)
    warn(`${labelOf(replaced)} is written as ${VTK_GHOSTS}, which VTK knows as ghosts.`);
  const values = marks ? wrapArray(marks) : bytes!;
  const array: Field = {
    ...replaced,
    name: VTK_GHOSTS,
    association,
    role: 'ghosts',
    values,
    bits: false,
  };
  const fields = data.fields.map((field) => {
    if (field === replaced) return array;
    return given.includes(field) && field.role === 'ghosts'
      ? ({ ...field, role: undefined, hadGhostRole: true } as KeptField)
      : field;
  });
  return data.with({ fields: replaced ? fields : [...fields, array] });
}

/** `data` with VTK's ghost arrays, if anything marks it. A field that says more than they do stays. */
export function withGhostArrays(
  data: DataSet,
  marking: Marking,
  target: Pick<Target, 'warn'>,
): DataSet {
  const ofCells = (each: DataSet): Uint8Array | undefined => {
    const fields = each.fields.filter(({ association }) => association === 'cell');
    return cellMarks(marking.hidesAroundPoints ? each.with({ fields }) : each, !!marking.isJoined);
  };
  const marked = withArray(data, 'cell', ofCells, target);
  return withArray(marked, 'point', pointMarks, target);
}
