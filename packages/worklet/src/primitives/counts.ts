// From a count for each input to a place for each output. Inputs go in words of 32: one pass totals
// each word and notes which of its counts are not 0, so the next can go straight to those.
import { allocateArray, type ArrayHandle, discardArray, viewArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import { Id, Int32, LimitError, MAX_ID } from '@meshwright/types';
import { mapField } from '../definition/kinds.js';
import { fieldIn, wholeIn, wholeOut } from '../definition/parameters.js';
import type { ArrayReader } from '../definition/views.js';
import type { RunOptions } from '../devices/device.js';
import { invoke } from '../launch/invoke.js';
import type { CountingScatter } from '../launch/scatter.js';
import { lowestBit } from './bits.js';
import { addSaturating } from './operators.js';
import { scanExtended } from './scan.js';
import { stepOptions } from './steps.js';

/** The `total` of some counts, a bit for each that is `present`, and the bits that `any` of them has. */
function tally(
  counts: ArrayReader<number>,
  first: number,
  length: number,
): { total: number; present: number; any: number } {
  let [total, present, any] = [0, 0, 0];
  for (let n = 0; n < length; n++) {
    const count = counts.get(first + n);
    total = (total + count) | 0;
    present |= ((0 - count) >>> 31) << n;
    any |= count;
  }
  return { total, present, any };
}

const tallyWords = mapField({
  name: 'tallyWords',
  args: { counts: wholeIn(Id) },
  returns: { total: Id, present: Int32 },
  uses: { tally, addSaturating },
  body: ({ counts, index, raise }, { tally, addSaturating }) => {
    const [first, left] = [32 * index, counts.length - 32 * index];
    // With a constant length the loop is unrolled.
    const { total, present, any } =
      left >= 32 ? tally(counts, first, 32) : tally(counts, first, left);
    if (any < 0) raise('a count is negative');
    if (any < 1 << 26) return { total, present };
    let large = 0;
    for (let n = 0; n < Math.min(left, 32); n++)
      large = addSaturating(large, counts.get(first + n));
    return { total: large, present };
  },
});

const writeOffsets = mapField({
  name: 'writeOffsets',
  args: { counts: wholeIn(Id), start: fieldIn(Id), offsets: wholeOut(Id) },
  body: ({ counts, start, offsets, index }) => {
    const end = 32 * index + Math.min(32, counts.length - 32 * index);
    for (let at = 32 * index, offset = start; at < end; at++) {
      offset += counts.get(at);
      offsets.set(at + 1, offset);
    }
  },
});

const expandCounts = mapField({
  name: 'expandCounts',
  args: {
    counts: wholeIn(Id),
    present: fieldIn(Int32),
    start: fieldIn(Id),
    inputs: wholeOut(Id),
    visits: wholeOut(Id),
  },
  uses: { lowestBit },
  body: ({ counts, present, start, inputs, visits, index }, { lowestBit }) => {
    for (let left = present, output = start; left !== 0; left &= left - 1) {
      const input = 32 * index + lowestBit(left);
      // The first visit is numbered 0, as new memory is already.
      inputs.set(output++, input);
      for (let visit = 1, count = counts.get(input); visit < count; visit++, output++) {
        inputs.set(output, input);
        visits.set(output, visit);
      }
    }
  },
});

/** For each word of inputs: which have outputs, and where those start. */
async function placeWords(
  counts: ArrayHandle,
  options: RunOptions,
): Promise<{ present: ArrayHandle; start: ArrayHandle; total: number }> {
  const count = Math.ceil(counts.length / 32);
  const words = await invoke(tallyWords, { counts }, { ...options, count });
  const offsets = await scanExtended(words.total, {
    ...options,
    operator: { combine: addSaturating, identity: 0 },
  });
  const [total] = (await offsets.fetch(count)) as number[];
  if (total === MAX_ID)
    throw new LimitError(
      `The result would have ${MAX_ID} entries or more, too many for one partition.`,
    );
  return { present: words.present, start: viewArray(offsets, 0, count), total };
}

/**
 * Where each input's outputs start, and last, their `total`. A total that no id can hold is an error.
 *
 * @example
 * const { offsets, total } = await countsToOffsets(arrayFrom(Id, [3, 1, 2])); // 0, 3, 4, 6 and 6
 */
export async function countsToOffsets(
  counts: ArrayHandle,
  options: RunOptions = {},
): Promise<{ offsets: IdArray; total: number }> {
  const step = stepOptions(options);
  const { start, total } = await placeWords(counts, step);
  const offsets = allocateArray(Id, counts.length + 1);
  await invoke(writeOffsets, { counts, start, offsets }, step);
  return { offsets, total };
}

async function expand(
  counts: ArrayHandle,
  makeVisits: typeof allocateArray,
  options: RunOptions,
): Promise<CountingScatter> {
  const step = stepOptions(options);
  const { present, start, total } = await placeWords(counts, step);
  const [inputs, visits] = [allocateArray(Id, total), makeVisits(Id, total)];
  await invoke(expandCounts, { counts, present, start, inputs, visits }, step);
  return { kind: 'counting', inputCount: counts.length, inputs, visits };
}

/**
 * The scatter that visits input `i` `counts[i]` times, in order.
 *
 * @example
 * const scatter = await scatterCounting(trianglesPerCell);
 * const triangles = await invoke(makeTriangle, { cells }, { scatter });
 */
export function scatterCounting(
  counts: ArrayHandle,
  options: RunOptions = {},
): Promise<CountingScatter> {
  return expand(counts, allocateArray, options);
}

/** Each index `i`, `counts[i]` times, in order. For counts of 0 and 1, that is where the 1s are. */
export async function repeatIndices(
  counts: ArrayHandle,
  options: RunOptions = {},
): Promise<IdArray> {
  return (await expand(counts, discardArray, options)).inputs;
}

const subtract = mapField({
  name: 'offsetsToCounts',
  args: { start: fieldIn(Id), end: fieldIn(Id) },
  returns: Id,
  body: ({ start, end }) => end - start,
});

/** The counts between consecutive offsets: the inverse of {@link countsToOffsets}. */
export async function offsetsToCounts(
  offsets: ArrayHandle,
  options?: RunOptions,
): Promise<IdArray> {
  return invoke(
    subtract,
    { start: viewArray(offsets, 0, offsets.length - 1), end: viewArray(offsets, 1) },
    options,
  );
}
