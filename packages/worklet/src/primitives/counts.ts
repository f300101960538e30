// From a count for each input to a place for each output.
import { allocateArray, type ArrayHandle, discardArray, viewArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import { Id, LimitError, MAX_ID } from '@meshwright/types';
import { fieldIn, literal, wholeIn, wholeOut } from '../definition/parameters.js';
import { mapField } from '../definition/kinds.js';
import type { RunOptions } from '../devices/device.js';
import { invoke } from '../launch/invoke.js';
import type { CountingScatter } from '../launch/scatter.js';
import { CHUNK, stepOptions, tunedFor } from './chunks.js';
import { addSaturating } from './operators.js';
import { scanExtended } from './scan.js';

const chunked = { counts: wholeIn(Id), chunk: literal(Id) };

const sumCounts = mapField({
  name: 'sumCounts',
  args: chunked,
  returns: Id,
  uses: { addSaturating },
  body: ({ counts, chunk, index, raise }, { addSaturating }) => {
    const first = index * chunk;
    const end = first + Math.min(chunk, counts.length - first);
    let total = 0;
    for (let at = first; at < end; at++) {
      const count = counts.get(at);
      if (count < 0) raise('a count is negative');
      total = addSaturating(total, count);
    }
    return total;
  },
});

const writeOffsets = mapField({
  name: 'writeOffsets',
  args: { ...chunked, start: fieldIn(Id), offsets: wholeOut(Id) },
  body: ({ counts, chunk, start, offsets, index }) => {
    const first = index * chunk;
    const end = first + Math.min(chunk, counts.length - first);
    for (let at = first, offset = start; at < end; at++) {
      offset += counts.get(at);
      offsets.set(at + 1, offset);
    }
  },
});

const expandCounts = mapField({
  name: 'expandCounts',
  args: {
    ...chunked,
    start: fieldIn(Id),
    stop: fieldIn(Id),
    inputs: wholeOut(Id),
    visits: wholeOut(Id),
  },
  body: ({ counts, chunk, start, stop, inputs, visits, index }) => {
    for (let input = index * chunk, output = start; output < stop; input++) {
      const count = counts.get(input);
      for (let visit = 0; visit < count; visit++, output++) {
        inputs.set(output, input);
        visits.set(output, visit);
      }
    }
  },
});

/** Where the outputs of each chunk of inputs start and stop. */
async function placeChunks(
  counts: ArrayHandle,
  options: RunOptions,
): Promise<{ chunk: number; start: ArrayHandle; stop: ArrayHandle; total: number }> {
  const chunk = (await tunedFor(options)) ? 1 : CHUNK;
  const count = Math.ceil(counts.length / chunk);
  const sums = await invoke(sumCounts, { counts, chunk }, { ...options, count });
  const offsets = await scanExtended(sums, {
    ...options,
    operator: { combine: addSaturating, identity: 0 },
  });
  const [total] = (await offsets.fetch(count)) as number[];
  if (total === MAX_ID)
    throw new LimitError(
      `The result would have ${MAX_ID} entries or more, too many for one partition.`,
    );
  return { chunk, start: viewArray(offsets, 0, count), stop: viewArray(offsets, 1), total };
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
  const { chunk, start, total } = await placeChunks(counts, step);
  const offsets = allocateArray(Id, counts.length + 1);
  await invoke(writeOffsets, { counts, chunk, start, offsets }, step);
  return { offsets, total };
}

async function expand(
  counts: ArrayHandle,
  makeVisits: typeof allocateArray,
  options: RunOptions,
): Promise<CountingScatter> {
  const step = stepOptions(options);
  const { chunk, start, stop, total } = await placeChunks(counts, step);
  const [inputs, visits] = [allocateArray(Id, total), makeVisits(Id, total)];
  await invoke(expandCounts, { counts, chunk, start, stop, inputs, visits }, step);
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
