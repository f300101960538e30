import type { WrittenWhole } from '@meshwright/blueprint/internal';
import type { DataSet } from '@meshwright/dataset';
import type { WriteOptions } from './format.js';
import type { OutputFile } from './stores/store.js';

/** Where a partition stands among all that there may be. */
export interface PiecePlace {
  readonly id: number;
  readonly position: number;
}

/**
 * Writes a mesh one partition at a time, for a format that has files for those and an index. Each
 * process has its own writer and a run of the partitions. Surveys and entries are plain data.
 */
export interface PieceWriter<Survey = unknown, Entry = unknown> {
  /** Partitions in one group share a file, so one process has to write them all. */
  readonly groupOf?: (position: number) => number;
  /** What must be known of the `first` partition, or of `all`, before any is written. */
  readonly before?: {
    readonly of: 'first' | 'all';
    /** Learns it of one partition. */
    survey(data: DataSet): Survey;
    /** Gets the surveys of all processes, in order. */
    begin(surveys: readonly Survey[]): void;
  };
  /** Gives the files that are complete with this partition. */
  add(data: DataSet, place: PiecePlace): Iterable<OutputFile>;
  /** Gives the rest of this process's files, and what the index has to know of them all. */
  end(): { readonly files: Iterable<OutputFile>; readonly entry: Entry };
  /** The files of the index, from the entries of all processes. At least one has had a partition. */
  index(entries: readonly Entry[]): Iterable<OutputFile>;
}

/**
 * Gives the writer for the partitions of `whole`, or `undefined` if `path` and `options` ask for
 * something that can only be written whole.
 */
export type PieceFormat = (
  path: string,
  options: WriteOptions,
  whole: WrittenWhole,
) => PieceWriter | undefined;
