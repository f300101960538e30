import { DataError, OptionError } from '@meshwright/types';
import type { DataSet } from './data-set.js';
import type { Association, Field } from './field.js';

/** A mesh in pieces, such as the domains of a simulation. It never changes. */
export class PartitionedDataSet {
  readonly kind = 'partitioned-data-set';
  readonly partitions: readonly DataSet[];

  constructor(partitions: Iterable<DataSet>) {
    this.partitions = [...partitions];
  }

  /** The total over all partitions. A point that two of them share counts twice. */
  get pointCount(): number {
    return this.partitions.reduce((sum, partition) => sum + partition.pointCount, 0);
  }

  /** The total over all partitions. */
  get cellCount(): number {
    return this.partitions.reduce((sum, partition) => sum + partition.cellCount, 0);
  }

  /**
   * As {@link DataSet.requireField}, where there is one answer: for the only partition, as after a
   * reduction or from a file of one piece.
   */
  requireField(name: string, association?: Association): Field {
    if (this.partitions.length === 1) return this.partitions[0].requireField(name, association);
    throw new DataError(
      `Each of the ${this.partitions.length} partitions has its own fields. Go through \`partitions\`, or use appendPartitions.`,
    );
  }

  /** The partitions, in order. */
  [Symbol.iterator](): IterableIterator<DataSet> {
    return this.partitions.values();
  }
}

/** A data set, whole or in partitions. */
export type AnyDataSet = DataSet | PartitionedDataSet;

/** Recognises both kinds of data set, also those from another copy of this package. */
export function isAnyDataSet(value: unknown): value is AnyDataSet {
  const kind = (value as Partial<AnyDataSet> | null | undefined)?.kind;
  return kind === 'data-set' || kind === 'partitioned-data-set';
}

/** The partitions of `data`. A plain data set is its own single partition. */
export function partitionsOf(data: AnyDataSet): readonly DataSet[] {
  if (!isAnyDataSet(data)) {
    throw new OptionError('Expected a data set. Await a promise, or `collect` a stream, first.');
  }
  return data.kind === 'data-set' ? [data] : data.partitions;
}
