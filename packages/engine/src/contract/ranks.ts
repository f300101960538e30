/**
 * The processes that share a call's partitions. Each has a run of them, in the order of the ranks.
 * All must make the same calls in the same order. Values are plain data, arrays or data sets.
 */
export interface Ranks {
  readonly rank: number;
  readonly size: number;
  /** Gives every rank the value of each. */
  allGather<T>(value: T): Promise<T[]>;
  /** Gives rank 0 the value of each, and the others nothing. */
  gather<T>(value: T): Promise<T[] | undefined>;
  /** Gives every rank the value of rank 0. */
  broadcast<T>(value: T | undefined): Promise<T>;
  /** Sends each rank its own value, and gives those that each sent here. */
  exchange<T>(outgoing: readonly T[]): Promise<T[]>;
}

/** One process, which has all the partitions. */
export const alone: Ranks = {
  rank: 0,
  size: 1,
  allGather: (value) => Promise.resolve([value]),
  gather: (value) => Promise.resolve([value]),
  broadcast: (value) => Promise.resolve(value!),
  exchange: (outgoing) => Promise.resolve([...outgoing]),
};
