import type { AnyDataSet, PartitionListing } from '@meshwright/dataset';
import type { OutputFile, ReadOptions, ReadResult, Store, WriteOptions } from '@meshwright/io';
import type { PieceFormat } from '@meshwright/io/internal';

/** Reads the file at `path`, and the files that it names. */
type FormatReader = (store: Store, path: string, options: ReadOptions) => Promise<ReadResult>;

/** Opens the file at `path`, and lists its domains without reading them. */
type FormatLister = (store: Store, path: string, options: ReadOptions) => Promise<PartitionListing>;

/** Gives the files that hold `data`, the one at `path` last. */
export type FormatWriter = (
  data: AnyDataSet,
  path: string,
  options: WriteOptions,
) => Iterable<OutputFile> | AsyncIterable<OutputFile>;

/** A kind of file. Its code is loaded when it is first used, which keeps start-up quick. */
export interface Format {
  /** How messages name it. */
  readonly name: string;
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** How its files begin, which counts where the extension is not known. */
  readonly signature?: RegExp;
  readonly reader?: () => Promise<FormatReader>;
  readonly writer?: () => Promise<FormatWriter>;
  /** For streams. A format that can be read has one. */
  readonly lister?: () => Promise<FormatLister>;
  /** For streams, if it has files of which each holds only some partitions. */
  readonly pieces?: () => Promise<PieceFormat>;
}
