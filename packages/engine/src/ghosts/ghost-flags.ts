import { type ArrayHandle, constantArray, permutedArray, wrapArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import type { DataSet, Field } from '@meshwright/dataset';
import { cellMarks, marksGhosts, pointMarks, VTK_GHOSTS } from '@meshwright/dataset/internal';
import { Float64, Id, UInt8 } from '@meshwright/types';
import { cellsIn, constant, fieldIn, mapField, visitPoints } from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
import { isOnLoan } from './loan.js';
import { Mark, marksIn } from './marks.js';

/** The declaration of the option that {@link ghostFlags} takes. */
export const ghostsOption = {
  type: 'field',
  associations: ['cell', 'point'],
  components: 1,
  optional: true,
  description: 'A field that is not 0 at ghosts. Default: that with the role, or a usual name.',
} as const;

const isMarked = mapField({
  name: 'isGhost',
  args: { named: fieldIn(Float64), mark: fieldIn(Id), bits: constant(Id) },
  returns: UInt8,
  body: ({ named, mark, bits }) => (named !== 0 || (mark & bits) !== 0 ? 1 : 0),
});

export const lacksBits = mapField({
  name: 'lacksMarks',
  args: { mark: fieldIn(Id), bits: constant(Id) },
  returns: UInt8,
  body: ({ mark, bits }) => ((mark & bits) === 0 ? 1 : 0),
});

const isGhostPoint = visitPoints({
  name: 'isGhostPoint',
  args: { own: fieldIn(Id), around: cellsIn(Id) },
  returns: UInt8,
  body: ({ own, around, cellCount }) => {
    for (const ghost of around) if (ghost === 0) return own;
    return cellCount > 0 ? 1 : own;
  },
});

/** Brings back from a GPU what it takes to read the marks of `data`. */
export async function fetchMarks(data: DataSet, { onHost }: FilterContext): Promise<void> {
  if (data.field(VTK_GHOSTS, 'point'))
    await onHost(data.with({ fields: [] }), 'points may be hidden');
  for (const { values } of data.fields.filter(marksGhosts)) await values.toHost();
}

/**
 * For each point or each cell, 1 if it must not be counted: it is a ghost, is hidden, or lies under a
 * finer level. So is a point that only such cells use, and in a filter that declares `owners`, one
 * that another partition owns.
 *
 * @param named - A field that is not 0 at ghosts, in place of the data's own of that association.
 */
export async function ghostFlags(
  data: DataSet,
  association: 'point' | 'cell',
  context: FilterContext,
  named?: Field,
): Promise<ArrayHandle> {
  const none = (place: typeof association): ArrayHandle =>
    constantArray(UInt8, 0, data[`${place}Count`]);
  async function marked(place: typeof association): Promise<ArrayHandle | undefined> {
    let mark = marksIn(data, place);
    if (mark?.storage.kind === 'constant') mark = undefined;
    else if (!mark && !isOnLoan(data)) {
      await fetchMarks(data, context);
      const marks = place === 'cell' ? cellMarks(data, false) : pointMarks(data);
      mark = marks && wrapArray(marks);
    }
    const given = named?.association === place ? named.values : undefined;
    if (!mark && !given) return undefined;
    const bits = given ? ~Mark.duplicate : ~0;
    return context.invoke(isMarked, {
      named: given ?? none(place),
      mark: mark ?? none(place),
      bits,
    });
  }
  const around = await marked('cell');
  if (association === 'cell') return around ?? none('cell');
  const own = (await marked('point')) ?? none('point');
  return around ? context.invoke(isGhostPoint, { cells: data.cells, own, around }) : own;
}

/** 1 for each of `cellIds` that has no mark, in data that has marks. */
export function realFlags(
  data: DataSet,
  cellIds: IdArray,
  { invoke }: FilterContext,
): Promise<ArrayHandle> {
  return invoke(lacksBits, { mark: permutedArray(marksIn(data, 'cell')!, cellIds), bits: ~0 });
}
