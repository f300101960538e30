import type { Binding } from '../binding.js';
import { checkArray, checkOperator, checkOutgoing, checkRoot, closedError } from '../checks.js';
import type { Communicator } from '../communicator.js';
import { isRemoteFailure } from '../failure.js';
import { allReduce, barrier, broadcast, exchange, gather, type Link } from './collectives.js';
import { FailureWatch } from './failure-watch.js';
import { completionOf, pollUntil } from './polling.js';

/** The communicator of all ranks, over an MPI that has been started. */
export function worldCommunicator(
  binding: Binding,
  { rank, size, localSize }: Pick<Communicator, 'rank' | 'size' | 'localSize'>,
): Communicator {
  const watch = new FailureWatch(binding, rank, size);
  const { signal } = watch;
  let lastCall: Promise<unknown> = Promise.resolve();
  let hasFailed = false;
  let isFinalized = false;
  let closing: Promise<void> | undefined;
  let leaving: Promise<void> | undefined;

  const link: Link = {
    binding,
    rank,
    size,
    complete(operations, bytes) {
      const isComplete = completionOf(binding, operations);
      return pollUntil(() => {
        watch.listen();
        signal.throwIfAborted();
        return isComplete();
      }, bytes);
    },
  };

  /** A collective has several steps, which must not mingle with those of the next. */
  function inTurn<R>(call: () => Promise<R>): Promise<R> {
    const result = lastCall.then(() => {
      signal.throwIfAborted();
      if (isFinalized) throw closedError();
      return call();
    });
    const forget = (): void => {};
    lastCall = result.then(forget, forget);
    return result;
  }

  /** Not every launcher ends the other ranks when one exits with an error. */
  function onExit(status: number): void {
    if (size === 1) finalize();
    else if (status !== 0) binding.abortAtExit(status);
  }

  function finalize(): void {
    isFinalized = true;
    watch.stop();
    process.off('exit', onExit);
    binding.finalize();
  }

  /** MPI may not be finalized while operations are pending, and collectives cannot be cancelled. */
  async function leaveAfterFailure(): Promise<void> {
    const allAreLeaving = await watch.leave();
    if (size === 1) finalize();
    else if (allAreLeaving) process.off('exit', onExit);
  }

  process.on('exit', onExit);
  return {
    rank,
    size,
    localSize,
    signal,
    barrier: () => inTurn(() => barrier(link)),
    async broadcast(values, root = 0) {
      checkRoot(root, size);
      if (rank === root) checkArray(values);
      return inTurn(() => broadcast(link, values, root));
    },
    async gather(values, root = 0) {
      checkRoot(root, size);
      checkArray(values);
      return inTurn(() => gather(link, values, root));
    },
    async allReduce(values, operator) {
      checkOperator(operator);
      checkArray(values);
      return inTurn(() => allReduce(link, values, operator));
    },
    async exchange(outgoing) {
      checkOutgoing(outgoing, size);
      outgoing.forEach(checkArray);
      return inTurn(() => exchange(link, outgoing));
    },
    async fail(error) {
      hasFailed = true;
      return isFinalized ? !isRemoteFailure(error) : watch.fail(error);
    },
    async close() {
      if (isFinalized) return;
      if (hasFailed) return (leaving ??= leaveAfterFailure());
      try {
        await (closing ??= inTurn(() => barrier(link).then(finalize)));
      } catch (error) {
        if (signal.aborted) await (leaving ??= leaveAfterFailure());
        throw error;
      }
    },
  };
}
