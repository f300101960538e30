import { allocateArray, type ArrayHandle, wrapArray } from '@meshwright/arrays';
import { wholeField } from '@meshwright/dataset';
import { defineFilter, type FilterContext, ghostFlags } from '@meshwright/engine';
import { ghostsOption } from '@meshwright/engine/internal';
import { Float64, Id, type Range } from '@meshwright/types';
import { constant, mapField, wholeIn, wholeOut } from '@meshwright/worklet';
import { meshField, placeOf } from '../fields/derived.js';
import { componentOption, scalarsOf } from '../fields/lengths.js';
import { tableOf } from './table.js';
import { combineTallies, countedIn, rangeFor, RUN, tally } from './tally.js';

/** Each block of values counts into its own row of the table, so that no update is shared. */
const countBlock = mapField({
  name: 'countIntoBins',
  args: { ...countedIn, edges: wholeIn(Float64), blockSize: constant(Id), table: wholeOut(Id) },
  body: ({ values, skip, edges, blockSize, table, index }) => {
    const bins = edges.length - 1;
    const [min, max] = [edges.get(0), edges.get(bins)];
    for (
      let at = index * blockSize, end = Math.min(at + blockSize, values.length);
      at < end;
      at++
    ) {
      const value = values.get(at);
      if (skip.get(at) !== 0 || !Number.isFinite(value) || value < min || value > max) continue;
      let bin = Math.min((((value / 2 - min / 2) / (max / 2 - min / 2)) * bins) | 0, bins - 1);
      // Rounding can miss by a bin, and the edges that the user gets to see have the last word.
      if (value < edges.get(bin)) bin--;
      else if (bin < bins - 1 && value >= edges.get(bin + 1)) bin++;
      table.set(index * bins + bin, table.get(index * bins + bin) + 1);
    }
  },
});

const sumColumn = mapField({
  name: 'sumBin',
  args: { table: wholeIn(Id), bins: constant(Id) },
  returns: Id,
  body: ({ table, bins, index }) => {
    let total = 0;
    for (let at = index; at < table.length; at += bins) total += table.get(at);
    return total;
  },
});

async function countIntoBins(
  values: ArrayHandle,
  skip: ArrayHandle,
  edges: readonly number[],
  { invoke }: FilterContext,
): Promise<number[]> {
  const bins = edges.length - 1;
  const blockSize = Math.max(4 * RUN, 4 * bins);
  const blocks = Math.ceil(values.length / blockSize);
  const table = allocateArray(Id, blocks * bins);
  const layout = { edges: wrapArray(Float64Array.from(edges)), blockSize, table };
  await invoke(countBlock, { values, skip, ...layout }, { count: blocks, coarse: blocks > 8 });
  const counts = await invoke(sumColumn, { table, bins }, { count: bins });
  await counts.toHost();
  return [...counts];
}

/** A range of one value is widened at each end that the user has not fixed. */
function edgesOver(
  { min, max }: Range,
  bins: number,
  fixed: { min?: number; max?: number },
): number[] {
  const margin = min === max ? Math.max(0.5, Math.abs(min) / 1024) : 0;
  const [low, high] = [fixed.min ?? min - margin, fixed.max ?? max + margin];
  const step = high / bins - low / bins;
  return Array.from({ length: bins + 1 }, (_, n) =>
    n === bins ? high : 2 * (low / 2 + n * (step / 2)),
  );
}

/**
 * Counts a field's values in bins of equal width, over all partitions. The result has no cells, and
 * the `whole` fields `lower`, `upper` and `count`, with a value for each bin. A bin includes its
 * lower edge, and the last its upper one too. Ghosts and values that are not finite are left out.
 *
 * @example
 * const counts = (await histogram(mesh, { field: 'energy', bins: 20 })).requireField('count');
 */
export const histogram = defineFilter({
  name: 'histogram',
  group: 'Measure',
  description: "Counts a field's values in bins of equal width, over all partitions.",
  ignoresOtherFields: true,
  owners: true,
  options: {
    field: { ...meshField, description: 'The field whose values to count.' },
    component: componentOption,
    bins: {
      type: 'number',
      integer: true,
      min: 1,
      max: 1_000_000,
      default: 10,
      description: 'How many bins.',
      span: [1, 100],
      prominent: true,
    },
    min: {
      type: 'number',
      optional: true,
      description: 'Where the first bin starts. Default: the least value.',
      quantity: 'level',
      start: 0.25,
    },
    max: {
      type: 'number',
      optional: true,
      description: 'Where the last bin ends. Default: the greatest value.',
      quantity: 'level',
      start: 0.75,
    },
    ghosts: ghostsOption,
  },
  conflict: ({ min = -Infinity, max = Infinity }) =>
    min < max ? undefined : '"min" must be less than "max".',
  before: {
    async survey(data, options, context) {
      if (options.min !== undefined && options.max !== undefined) return [];
      const skip = await ghostFlags(data, placeOf(options.field), context, options.ghosts);
      return [await tally(await scalarsOf(options, context), skip, context)];
    },
    combine: (surveys, options) =>
      edgesOver(rangeFor(combineTallies(surveys.flat()), options), options.bins, options),
  },
  async reduce(data, options, context, edges) {
    const skip = await ghostFlags(data, placeOf(options.field), context, options.ghosts);
    return countIntoBins(await scalarsOf(options, context), skip, edges, context);
  },
  fold: (earlier, later) => earlier.map((count, bin) => count + later[bin]),
  after([found], _, edges) {
    const upper = edges.slice(1);
    const counts = upper.map((_, bin) => found?.[bin] ?? 0);
    return tableOf([
      wholeField('lower', edges.slice(0, -1)),
      wholeField('upper', upper),
      wholeField('count', counts),
    ]);
  },
});
