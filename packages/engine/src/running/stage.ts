// A stream is a chain of stages. Each wraps the `load` of the partitions of the one before, so nothing
// is read or computed until the last is asked, and a partition that any stage rules out is never read.
import type { LazyPartition, WholeMesh } from '@meshwright/dataset';
import type { Device } from '@meshwright/worklet';
import type { Ranks } from '../contract/ranks.js';
import type { Wants } from '../contract/wants.js';
import type { Loan } from '../ghosts/loan.js';

/** One partition of a stream. Every rank has the whole list of them. */
export interface Piece extends LazyPartition {
  /** Its place among those of the source. */
  readonly position: number;
  /** The rank that has it or its border in memory, if not any can load it. */
  readonly home?: number;
  /** How many others may be under way beside it. Default: 1, so that reading overlaps the work. */
  readonly company?: number;
}

/** The names of the fields that are needed, or `undefined` for all. */
export type Needed = ReadonlySet<string> | undefined;

/** What the later stages ask of one. It goes up the chain before anything is loaded. */
export interface Demand {
  readonly fields?: Needed;
  /** The neighbours that they take, which a stage that surveys the seams may as well borrow too. */
  readonly wants?: Wants;
  /** For a number of pieces, the group of each. Those of one group are to be loaded by one rank. */
  readonly groups?: (count: number) => ((position: number) => number) | undefined;
}

/** A stage that is ready to be loaded from. */
export interface Pass {
  readonly pieces: readonly Piece[];
  /** How many the source has. */
  readonly count: number;
  /** Whether they are in memory, so that loading them again costs nothing. */
  readonly isHeld?: boolean;
  /** Loads a piece with the neighbours that were demanded, if this stage has them anyway. */
  readonly borrow?: (piece: Piece) => Promise<Loan | undefined>;
  /**
   * Throws what shows only once pieces have been loaded, such as a field that none has. All ranks call it.
   *
   * @param isWhole - Whether all the source's pieces have been.
   */
  check(isWhole: boolean): Promise<void>;
}

/** A stage whose source is open. */
export interface OpenStage {
  readonly whole: WholeMesh;
  readonly hasBasisFields: boolean;
  /** The source's fields, as far as they are known. */
  fieldNames(): string[];
  /** Whether those are all that this stage has. */
  readonly listsAllFields: boolean;
  /** Surveys the pieces, where a filter has to. All ranks call it. */
  start(demand: Demand): Promise<Pass>;
  close(): Promise<void>;
}

/** What all stages of a stream share. */
export interface Setting {
  readonly ranks: Ranks;
  readonly signal?: AbortSignal;
  /** For a call on data in memory: the device that it has chosen once for all partitions. */
  readonly device?: Device;
}

export type Stage = (setting: Setting) => Promise<OpenStage>;

/** Opens a stage for `use`, and closes it again. */
export async function withStage<R>(
  stage: Stage,
  setting: Setting,
  use: (open: OpenStage) => Promise<R>,
): Promise<R> {
  setting.signal?.throwIfAborted();
  const open = await stage(setting);
  try {
    return await use(open);
  } finally {
    await open.close();
  }
}

/** The check that follows the loading of all of a pass's pieces. */
export const finish = (pass: Pass): Promise<void> => pass.check(pass.pieces.length === pass.count);
