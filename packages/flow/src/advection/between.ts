// The flow between two time steps, which need not be cut alike.
import type { FilterContext } from '@meshwright/engine';
import type { SearchBox } from '@meshwright/locators/internal';
import { DataError } from '@meshwright/types';
import { unsteadyEvaluator } from './evaluators.js';
import type { FlowPartition } from './rounds.js';

const AXES = [0, 1, 2];

const areSame = (a: SearchBox, b: SearchBox): boolean =>
  AXES.every((axis) => a.low[axis] === b.low[axis] && a.high[axis] === b.high[axis]);

const meet = (a: SearchBox, b: SearchBox): boolean =>
  AXES.every(
    (axis) =>
      Math.max(a.low[axis], b.low[axis]) <=
      Math.min(a.high[axis], b.high[axis]) + a.margin + b.margin,
  );

/** The partitions of two steps that may hold the same position, and that one rank has both of. */
function pairsOf(
  before: readonly FlowPartition[],
  after: readonly FlowPartition[],
  { ranks, warn }: FilterContext,
): FlowPartition[][] {
  const areAlike =
    after.length === before.length && after.every(({ home }, n) => home === before[n].home);
  if (areAlike && after.every(({ box }, n) => areSame(box, before[n].box)))
    return before.map((own, n) => [own, after[n]]);
  if (!areAlike && ranks.size > 1) {
    throw new DataError(
      `One time step has ${before.length} partitions and the next has ${after.length}. Join those of each with appendPartitions.`,
    );
  }
  const pairs = before.flatMap((own) =>
    after.filter(({ box }) => meet(own.box, box)).map((later) => [own, later]),
  );
  const local = pairs.filter(([own, later]) => own.home === later.home);
  if (local.length < pairs.length)
    warn('the partitions move, and a particle stops where its place passes to another rank.');
  return local;
}

/** The flow between two snapshots, which the particles reach after the times `from` and `to`. */
export function between(
  before: readonly FlowPartition[],
  after: readonly FlowPartition[],
  times: { readonly from: number; readonly to: number },
  context: FilterContext,
): FlowPartition[] {
  return pairsOf(before, after, context).map(([own, later]) => ({
    ...own,
    evaluator: async () =>
      unsteadyEvaluator({
        before: await own.evaluator(),
        after: await later.evaluator(),
        ...times,
      }),
  }));
}
