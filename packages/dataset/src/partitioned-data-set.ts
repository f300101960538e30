import { DataError, OptionError } from '@meshwright/types';
import { checkOptionNames } from '@meshwright/types/internal';
import type { DataSet } from './data-set.js';
import type { Association, Field } from './field.js';

/** Whether partitions are one mesh (`join`), or parts that at most touch (`keep`). */
export type Seams = 'join' | 'keep';

/** What belongs to a mesh as a whole, and to none of its partitions. */
export interface WholeMesh {
  /**
   * With `blocks`, those partitions are joined that have the same `ties.block`. Default: all are
   * kept apart, but each keeps the seams within it.
   */
  readonly seams?: Seams | 'blocks';
  /** Default: that of the first partition. */
  readonly time?: number;
  /** Default: that of the first partition. */
  readonly cycle?: number;
}

/** A mesh in pieces, such as the domains of a simulation. It never changes. */
export class PartitionedDataSet implements WholeMesh {
  readonly kind = 'partitioned-data-set';
  readonly partitions: readonly DataSet[];
  readonly seams: WholeMesh['seams'];
  readonly time: number | undefined;
  readonly cycle: number | undefined;

  /** @example const run = new PartitionedDataSet([left, right], { seams: 'join' }); */
  constructor(partitions: Iterable<DataSet>, whole: WholeMesh = {}) {
    checkOptionNames('PartitionedDataSet', whole, ['seams', 'time', 'cycle']);
    this.partitions = [...partitions];
    this.seams = whole.seams === 'blocks' ? whole.seams : checkedSeams(whole.seams);
    this.time = whole.time ?? this.partitions[0]?.metadata?.time;
    this.cycle = whole.cycle ?? this.partitions[0]?.metadata?.cycle;
  }

  /** The names that the partitions have, or had before they were appended, each once. */
  get blocks(): string[] {
    const named = this.partitions.flatMap(({ ties, metadata }) => ties?.pieces ?? metadata);
    return [...new Set(named.flatMap(({ name }) => name ?? []))];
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

/** What a mesh with other partitions takes over from `data`. */
export function wholeOf(data: AnyDataSet): WholeMesh {
  const { seams, time, cycle }: WholeMesh = data.kind === 'data-set' ? data.metadata : data;
  return { seams, time, cycle };
}

/** The option `seams`, if it is valid. */
export function checkedSeams(seams: Seams | undefined): Seams | undefined {
  if (seams === undefined || seams === 'join' || seams === 'keep') return seams;
  throw new OptionError(`The option "seams" is "join" or "keep", not ${JSON.stringify(seams)}.`);
}
