/** An open file. */
export interface Source {
  /** How messages name the file. */
  readonly name: string;
  /** Its length in bytes. */
  readonly size: number;
  /** The `length` bytes from `offset` on; fewer only at the end of the file. */
  read(offset: number, length: number): Promise<Uint8Array>;
  /**
   * Fills `target` from `offset` on without waiting, and gives the number of bytes read. Where a
   * source has this, HDF5 files are read in parts; otherwise they are loaded whole.
   */
  readInto?(target: Uint8Array, offset: number): number;
  close(): Promise<void>;
}

/** A place that files are read from. Paths use `/`. */
export interface Store {
  /** Opens a file, or gives `undefined` if there is none. */
  open(path: string): Promise<Source | undefined>;
}

/** The bytes of a file, in pieces, so that a large one is never in memory whole. */
export type Content = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** One file to be written. */
export interface OutputFile {
  readonly path: string;
  readonly content: Content;
}

/** A place that files can also be written to. */
export interface WritableStore extends Store {
  /**
   * Writes all `files` under temporary names, then gives them their own names in order, so an index
   * comes last. If anything fails or `signal` aborts, what was there before is left whole.
   */
  write(
    files: Iterable<OutputFile> | AsyncIterable<OutputFile>,
    signal?: AbortSignal,
  ): Promise<void>;
}
