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
  /** Lets go of the file. */
  close(): Promise<void>;
}

/** A place that files are read from. Paths use `/`. */
export interface Store {
  /** Opens a file, or gives `undefined` if there is none. */
  open(path: string): Promise<Source | undefined>;
  /** Where the file or folder at `path` really is, in a store that has symbolic links. */
  realPath?(path: string): Promise<string | undefined>;
}

/** The bytes of a file, in pieces, so that a large one is never in memory whole. */
export type Content = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/**
 * Lets a store replace many files in what is, to a reader, one step: it puts them in a spare folder
 * as well, and has the index name that one while the files in `folder` are replaced.
 */
export interface Detour {
  /** The name of the folder beside the index that holds all the other files. */
  readonly folder: string;
  /** The index as it would be if that folder were called `spare`. */
  content(spare: string): Content;
}

/** One file to be written. */
export interface OutputFile {
  readonly path: string;
  readonly content: Content;
  /** @internal For an index, which is the last file. */
  readonly detour?: Detour;
}

/** A place that files can also be written to. */
export interface WritableStore extends Store {
  /**
   * Writes all `files` under temporary names, then gives them their own names in order, so an index
   * comes last. If anything fails or `signal` aborts, what was there before is left whole. If the
   * process is killed, the index names the earlier files or the new ones, never some of each;
   * a VTK index may be missing instead.
   */
  write(
    files: Iterable<OutputFile> | AsyncIterable<OutputFile>,
    signal?: AbortSignal,
  ): Promise<void>;
  /** Removes a file, if it is there. With this, ranks retire an index before they replace its files. */
  remove?(path: string): Promise<void>;
}
