import type { PartitionedDataSet, Seams } from '@meshwright/dataset';
import type { Range } from '@meshwright/types';

/** What to read from a file. */
export interface ReadOptions {
  /** The mesh, where a file holds several. Default: the first. */
  readonly mesh?: string;
  /** The topology, where a mesh has several. Default: the first of the highest dimension. */
  readonly topology?: string;
  /** Read only the fields with these names, and any that mark ghosts. */
  readonly fields?: readonly string[];
  /** For Blueprint: add each material's fraction, values and species as cell fields. */
  readonly materials?: boolean;
  /** Read only the domains with these ids. */
  readonly domains?: readonly number[];
  /**
   * Whether the partitions are one mesh. With `keep`, adjacency and nesting sets that contradict
   * the mesh are no error. Default: what the file says.
   */
  readonly seams?: Seams;
  /** For a time series: read the step nearest to this time. Default: the first. */
  readonly time?: number;
  /** Let an index name files outside its own folder. */
  readonly allowOutsideFiles?: boolean;
  readonly signal?: AbortSignal;
}

/** How to write a file. A format ignores the options of other formats. */
export interface WriteOptions {
  /** For VTK files: write numbers as text. Default: binary. */
  readonly ascii?: boolean;
  /** For VTK XML files: how numbers are stored. Default: `raw`, unless `ascii` is set. */
  readonly encoding?: 'raw' | 'base64' | 'ascii';
  /** For VTK XML files that are not ASCII. Default: `none`. */
  readonly compression?: 'none' | 'zlib';
  /** For `.vtk` files. Default: `4.2`, which more programs read. */
  readonly legacyVersion?: '4.2' | '5.1';
  /** For glTF: the field that gives the colours. Default: the scalars, or else the first. */
  readonly colorBy?: string;
  /** For glTF: the name of a colour map, or `none` for no colours. Default: `viridis`. */
  readonly colormap?: string;
  /** For glTF: the values at the colour map's two ends. Default: the field's range. */
  readonly colorRange?: Range;
  /** For Blueprint: the protocol of the files. Default: `hdf5`. */
  readonly protocol?: string;
  /** For Blueprint: the number of data files. Default: one for each domain. */
  readonly files?: number;
  /** For Blueprint: put every domain in the root file. Default: only a lone domain goes there. */
  readonly rootOnly?: boolean;
  /** For Blueprint: let point fields name a coordset, which Conduit does not read. */
  readonly coordsetFields?: boolean;
  readonly signal?: AbortSignal;
}

/** What was read from a file. */
export interface ReadResult {
  readonly data: PartitionedDataSet;
  /** The names of all the topologies that the chosen mesh has. */
  readonly topologies: readonly string[];
  /** What else the mesh has that `data` does not hold, such as `matsets/mix`. */
  readonly unread?: readonly string[];
  /** For a time series: the times of all its steps. */
  readonly times?: readonly number[];
}
