// A field that is an amount in each cell, such as a mass, is shared among the cell's parts by measure.
import { allocateArray, castArray, permutedArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import type { DataSet, Field } from '@meshwright/dataset';
import { Float64, floatTypeFor, Id } from '@meshwright/types';
import {
  AnyValue,
  fieldIn,
  floatLike,
  groupByKey,
  groupIn,
  mapField,
  reduceGroups,
  shapesPresent,
  wholeOut,
} from '@meshwright/worklet';
import { cellIntegrator } from '../cells/cell-integrals.js';
import { dimensionOf, isLinear } from '../cells/shape-classes.js';
import type { FilterContext } from '../contract/context.js';

const shareOf = mapField({
  name: 'shareOfAmount',
  args: {
    amount: fieldIn(AnyValue),
    part: fieldIn(Float64),
    whole: fieldIn(Float64),
    siblings: fieldIn(Id),
  },
  returns: floatLike('amount'),
  // The parts of a cell that has collapsed get equal shares.
  body: ({ amount, part, whole, siblings }) =>
    amount * (whole > 0 ? Math.abs(part) / whole : 1 / siblings),
});

const sumParts = reduceGroups({
  name: 'sumParts',
  args: {
    cell: fieldIn(Id),
    parts: groupIn(Float64),
    sums: wholeOut(Float64),
    counts: wholeOut(Id),
  },
  body: ({ cell, parts, sums, counts, count }) => {
    let sum = 0;
    for (const part of parts) sum += Math.abs(part);
    sums.set(cell, sum);
    counts.set(cell, count);
  },
});

const sizeOf = mapField({
  name: 'sizeOfMeasure',
  args: { measure: fieldIn(Float64) },
  returns: Float64,
  body: ({ measure }) => Math.abs(measure),
});

/**
 * `result`, whose cells have copies of the amounts in those of `input`, with their shares of them. What
 * lies in a face or on a line is no share of a volume, so there the copies stay, as plain values.
 *
 * @param cellIds - The cell that each new one comes from.
 * @param areSplit - Whether the new cells fill the old. Their shares then add up, also in a warped cell.
 */
export async function withAmountsShared(
  input: DataSet,
  result: DataSet,
  amounts: readonly Field[],
  cellIds: IdArray,
  areSplit: boolean,
  context: FilterContext,
): Promise<DataSet> {
  const [before, after] = [
    await shapesPresent(input.cells, context),
    await shapesPresent(result.cells, context),
  ];
  const replaced = (fields: readonly Field[]): DataSet =>
    result.with({ fields: result.fields.map((field) => fields[amounts.indexOf(field)] ?? field) });
  const [was, is] = [before, after].map((shapes) => Math.max(...shapes.map(dimensionOf)));
  if (result.cellCount === 0) return result;
  if (is < was) return replaced(amounts.map((field) => ({ ...field, volumeDependent: undefined })));
  // Nothing cuts a curved cell without tessellating it, so such a one is a whole copy.
  if (!after.every(isLinear)) return result;

  const part = await (await cellIntegrator(result, context)).measures(Float64);
  const [sums, counts] = [
    allocateArray(Float64, input.cellCount),
    allocateArray(Id, input.cellCount),
  ];
  const groups = await groupByKey(cellIds, context);
  await context.invoke(sumParts, { groups, cell: groups.keys, parts: part, sums, counts });
  const wholes =
    areSplit || !before.every(isLinear)
      ? sums
      : await context.invoke(sizeOf, {
          measure: await (await cellIntegrator(input, context)).measures(Float64),
        });
  const [whole, siblings] = [permutedArray(wholes, cellIds), permutedArray(counts, cellIds)];
  const shared: Field[] = [];
  for (const field of amounts) {
    const amount = castArray(field.values, floatTypeFor(field.values.type.scalar));
    shared.push({
      ...field,
      values: await context.invoke(shareOf, { amount, part, whole, siblings }),
    });
  }
  return replaced(shared);
}
