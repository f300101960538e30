import { type ArrayHandle, componentArray } from '@meshwright/arrays';
import type { FilterContext } from '@meshwright/engine';
import { Float64, Id, type Range, Vec3f64 } from '@meshwright/types';
import { mapField, reduce, wholeIn } from '@meshwright/worklet';

/** Values are summed in runs of this many, whatever the device, so that sums do not depend on it. */
export const RUN = 1024;

/** The options of a worklet that takes one run of `values` at a time. */
export function perRun({ length }: ArrayHandle): { count: number; coarse: boolean } {
  return { count: Math.ceil(length / RUN), coarse: length > 32 * RUN };
}

/** The parameters by which a worklet takes values, and the flags of those that it is to leave out. */
export const countedIn = { values: wholeIn(Float64), skip: wholeIn(Id) };

/** What a first look at some values finds among the finite ones. */
export interface Tally extends Range {
  readonly count: number;
  readonly sum: number;
}

const tallyRun = mapField({
  name: 'tallyRun',
  args: countedIn,
  returns: { count: Id, figures: Vec3f64 },
  uses: { RUN },
  body: ({ values, skip, index }, { RUN }) => {
    let [count, sum, min, max] = [0, 0, Infinity, -Infinity];
    for (let at = index * RUN, end = Math.min(at + RUN, values.length); at < end; at++) {
      const value = values.get(at);
      if (skip.get(at) !== 0 || !Number.isFinite(value)) continue;
      count++;
      sum += value;
      if (value < min) min = value;
      if (value > max) max = value;
    }
    return { count, figures: [sum, min, max] };
  },
});

export async function tally(
  values: ArrayHandle,
  skip: ArrayHandle,
  context: FilterContext,
): Promise<Tally> {
  const { count, figures } = await context.invoke(tallyRun, { values, skip }, perRun(values));
  return {
    count: await reduce(count, context),
    sum: await reduce(componentArray(figures, 0), context),
    min: await reduce(componentArray(figures, 1), { ...context, operator: 'min' }),
    max: await reduce(componentArray(figures, 2), { ...context, operator: 'max' }),
  };
}

export function combineTallies(tallies: readonly Tally[]): Tally {
  return tallies.reduce(
    (a, b) => ({
      count: a.count + b.count,
      sum: a.sum + b.sum,
      min: Math.min(a.min, b.min),
      max: Math.max(a.max, b.max),
    }),
    { count: 0, sum: 0, min: Infinity, max: -Infinity },
  );
}

/** The range that was asked for, with any end that was not taken from the values. */
export function rangeFor(found: Tally, { min, max }: { min?: number; max?: number }): Range {
  if (found.count === 0) return { min: min ?? max ?? 0, max: max ?? min ?? 0 };
  return {
    min: min ?? Math.min(found.min, max ?? Infinity),
    max: max ?? Math.max(found.max, min ?? -Infinity),
  };
}
