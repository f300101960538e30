import { OptionError, type Scalar, type TypedArray } from '@meshwright/types';
import { copyOf, typeCodeOf } from './bytes.js';
import {
  checkArray,
  checkOperator,
  checkOutgoing,
  checkRoot,
  closedError,
  unlikeArraysError,
} from './checks.js';
import type { Communicator, ReduceOperator } from './communicator.js';
import { isRemoteFailure } from './failure.js';
import { LocalGroup } from './local-group.js';

const COMBINE: Record<ReduceOperator, (a: Scalar, b: Scalar) => Scalar> = {
  sum: (a, b) => (a as number) + (b as number),
  min: (a, b) => (typeof a === 'number' ? Math.min(a, b as number) : a < b ? a : b),
  max: (a, b) => (typeof a === 'number' ? Math.max(a, b as number) : a > b ? a : b),
};

function reduce<A extends TypedArray>([first, ...rest]: A[], operator: ReduceOperator): A {
  const result: TypedArray = copyOf(first);
  for (const other of rest) {
    if (other.length !== first.length || typeCodeOf(other) !== typeCodeOf(first))
      throw unlikeArraysError();
    for (let n = 0; n < result.length; n++) result[n] = COMBINE[operator](result[n], other[n]);
  }
  return result as A;
}

function localCommunicator(group: LocalGroup, rank: number): Communicator {
  const { size, signal } = group;
  let hasFailed = false;
  let closing: Promise<void> | undefined;
  const received = <A extends TypedArray>(values: A, from: number): A =>
    from === rank ? values : copyOf(values);
  const meet = <T, R>(call: string, offer: T, take: (offers: T[]) => R): Promise<R> => {
    signal.throwIfAborted();
    if (closing) throw closedError();
    return group.meet(rank, call, offer, take);
  };

  return {
    rank,
    size,
    localSize: size,
    signal,
    async barrier() {
      await meet('barrier', undefined, () => {});
    },
    async broadcast(values, root = 0) {
      checkRoot(root, size);
      if (rank === root) checkArray(values);
      return meet(`broadcast from ${root}`, values, (all) => received(all[root]!, root));
    },
    async gather(values, root = 0) {
      checkRoot(root, size);
      checkArray(values);
      return meet(`gather to ${root}`, values, (all) =>
        rank === root ? all.map(received) : undefined,
      );
    },
    async allReduce(values, operator) {
      checkOperator(operator);
      checkArray(values);
      return meet(`allReduce with ${operator}`, values, (all) => reduce(all, operator));
    },
    async exchange(outgoing) {
      checkOutgoing(outgoing, size);
      outgoing.forEach(checkArray);
      return meet('exchange', outgoing, (all) => all.map((sent) => sent[rank]).map(received));
    },
    async fail(error) {
      hasFailed = true;
      return (await group.fail(rank, !isRemoteFailure(error))) === rank;
    },
    async close() {
      if (hasFailed) return;
      try {
        await (closing ??= meet('close', undefined, () => {}));
      } catch (error) {
        if (signal.aborted) await group.fail(rank, false);
        throw error;
      }
    },
  };
}

/**
 * The communicators of `size` ranks within this thread, for testing collective code without MPI.
 * Ranks that call different collectives get an error, where under MPI they might hang.
 *
 * @example
 * const sums = await Promise.all(
 *   localCommunicators(4).map((each) => each.allReduce(Int32Array.of(each.rank), 'sum')),
 * );
 */
export function localCommunicators(size: number): Communicator[] {
  if (!(Number.isInteger(size) && size >= 1))
    throw new OptionError(`The number of ranks is a whole number, 1 or more, not ${size}.`);
  const group = new LocalGroup(size);
  return Array.from({ length: size }, (_, rank) => localCommunicator(group, rank));
}
