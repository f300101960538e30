import { OptionError } from '@meshwright/types';
import { state } from './state.js';

/** Who is logging. */
export interface LogIdentity {
  /** The name of this process or thread. */
  readonly name?: string;
  /** Its rank in a parallel job. `null` takes the rank away. */
  readonly rank?: number | null;
}

/**
 * Names this process or thread in the log. With a rank, the name and every log file that is added
 * afterwards get the suffix `.rank`. What is left out stays as it is.
 */
export function setLogIdentity({ name, rank }: LogIdentity): void {
  if (rank !== undefined && rank !== null && !(Number.isInteger(rank) && rank >= 0)) {
    throw new OptionError(`A rank is a whole number, 0 or more, not ${rank}.`);
  }
  if (name !== undefined) state.threadName = name;
  if (rank !== undefined) state.rank = rank ?? undefined;
}

export function withRank(name: string): string {
  return state.rank === undefined ? name : `${name}.${state.rank}`;
}
