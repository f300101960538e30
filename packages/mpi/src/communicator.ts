import type { TypedArray } from '@meshwright/types';

/** How {@link Communicator.allReduce} combines numbers. */
export type ReduceOperator = 'sum' | 'min' | 'max';

/**
 * One rank's view of the processes that share a run. Every rank must call the same collectives in
 * the same order, and leave the arrays that it passes unchanged until the call has settled. What a
 * rank sends to itself is not copied.
 */
export interface Communicator {
  /** This process's number, from 0. */
  readonly rank: number;
  /** How many ranks there are. */
  readonly size: number;
  /** How many ranks share this machine. */
  readonly localSize: number;
  /**
   * Aborts when any rank calls {@link fail}. Pending and later collectives then reject with its
   * reason, for which {@link isRemoteFailure} is true.
   */
  readonly signal: AbortSignal;
  /** Resolves once every rank has called it. */
  barrier(): Promise<void>;
  /** The `values` of `root` (default: 0), on every rank. Only the root knows their type and length. */
  broadcast<A extends TypedArray>(values: A | undefined, root?: number): Promise<A>;
  /** On `root` (default: 0), every rank's `values` in rank order. Their lengths may differ. */
  gather<A extends TypedArray>(values: A, root?: number): Promise<A[] | undefined>;
  /**
   * Combines arrays of one type and length, entry by entry, into a new array on every rank. `min`
   * and `max` follow `Math.min` and `Math.max`. Sums of integers wrap, and the rounding of a sum of
   * floats depends on the number of ranks.
   */
  allReduce<A extends TypedArray>(values: A, operator: ReduceOperator): Promise<A>;
  /** Sends `outgoing[r]`, which may be empty, to each rank `r`, and gives what each has sent here. */
  exchange<A extends TypedArray>(outgoing: readonly A[]): Promise<A[]>;
  /**
   * Tells all ranks that the run has failed. Every rank calls it when it sees an error, its own or
   * a remote failure.
   *
   * @returns Once all have called it, or after a few seconds' grace: true on exactly one rank that
   * had an error of its own, which is to report it. That is the lowest, if all answered in time.
   */
  fail(error: unknown): Promise<boolean>;
  /**
   * Ends this rank's part. After success it is a collective. After a failure it waits for no rank
   * that did not answer; those are ended when this process exits with a status other than 0. On a
   * rank that has not called {@link fail}, it then rejects, so that the run cannot pass for a success.
   */
  close(): Promise<void>;
}
