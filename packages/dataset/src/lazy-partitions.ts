import type { Bounds, Range } from '@meshwright/types';
import type { DataSet } from './data-set.js';
import type { WholeMesh } from './partitioned-data-set.js';

/** What is known of part of a mesh without looking at it. A range may be too wide, but never too narrow. */
export interface Outline {
  /** A box that holds it. */
  bounds(): Bounds;
  /** The least and greatest value of a field's first component. NaN if there is no such field. */
  range(field: string): Range;
}

/** A partition that is read, or computed, each time that it is asked for. */
export interface LazyPartition {
  /** Its id among a simulation's domains. */
  readonly id: number;
  readonly outline?: Outline;
  /** Gives `undefined` if it turns out to hold nothing of the mesh. */
  load(): Promise<DataSet | undefined>;
}

/** The partitions of a mesh in an open file, or in any other place that they can be loaded from. */
export interface PartitionListing extends WholeMesh {
  /** The names of the fields that are known of so far, loaded or not. */
  fieldNames?(): Iterable<string>;
  /** Whether those are all that there are from the start. */
  readonly listsAllFields?: boolean;
  /** The names of all the topologies that the mesh has. */
  readonly topologies?: readonly string[];
  /** If the mesh is one step of a time series: the times of all. */
  readonly times?: readonly number[];
  /** Whether some are known to be finite-element fields. */
  readonly hasBasisFields?: boolean;
  /**
   * The partitions in order, none of them loaded yet.
   *
   * @param needed - Other fields need not be loaded, but for those that describe the mesh itself.
   */
  partitions(needed?: ReadonlySet<string>): readonly LazyPartition[];
  /** What the partitions that this process has loaded say about each other, as plain data. */
  claims?(): unknown;
  /**
   * Is called once every partition has been loaded, and throws if something was missing from all.
   *
   * @param found - The names of the fields that were met, or `undefined` if no partition held anything.
   * @param claims - Those of all processes. Default: this one's.
   */
  verify?(
    found: ReadonlySet<string> | undefined,
    needed?: ReadonlySet<string>,
    claims?: readonly unknown[],
  ): void | Promise<void>;
  /** Closes any files. No partition can be loaded afterwards. */
  close?(): Promise<void>;
}
