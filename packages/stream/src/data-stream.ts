import type { DataSet, PartitionedDataSet, PartitionListing } from '@meshwright/dataset';
import type { FilterDefinition, FilterOptions, FilterTarget, Ranks } from '@meshwright/engine';
import {
  collect,
  FilterCall,
  filterStage,
  finish,
  listedSource,
  loadInOrder,
  type Loan,
  type Piece,
  type Setting,
  shareOf,
  type Stage,
} from '@meshwright/engine/internal';
import {
  allGatherValues,
  broadcastValue,
  type Communicator,
  exchangeValues,
  gatherValues,
  singleProcess,
} from '@meshwright/mpi';

/** The options of {@link dataStream}. */
export interface StreamOptions {
  /** The ranks that share the partitions. All must make the same calls. Default: this process alone. */
  readonly communicator?: Communicator;
  /** Stops all work on the stream, and on those that are made from it. */
  readonly signal?: AbortSignal;
}

/**
 * A mesh whose partitions are read and filtered one at a time. Every filter takes one, and gives
 * another. Iterating gives this rank's partitions in order, and each time reads them anew.
 */
export interface DataStream extends FilterTarget {
  /** The partitions of all ranks, in memory, on every rank. */
  collect(): Promise<PartitionedDataSet>;
  /**
   * The same stream, which also shows `look` each partition that passes. One may pass more than
   * once, but always with the same `position`.
   */
  inspect(look: (data: DataSet, position: number) => unknown): DataStream;
  /** @internal */
  readonly stage: Stage;
  /** @internal */
  readonly setting: Setting;
}

/** Recognises streams, also those from another copy of this package. */
export function isDataStream(value: unknown): value is DataStream {
  return (value as Partial<DataStream> | null | undefined)?.kind === 'data-stream';
}

function ranksOf(communicator: Communicator): Ranks {
  return {
    rank: communicator.rank,
    size: communicator.size,
    allGather: (value) => allGatherValues(communicator, value),
    gather: (value) => gatherValues(communicator, value),
    broadcast: (value) => broadcastValue(communicator, value),
    exchange: (outgoing) => exchangeValues(communicator, outgoing),
  };
}

function inspected(before: Stage, look: Parameters<DataStream['inspect']>[0]): Stage {
  return async (setting) => {
    const input = await before(setting);
    const start: typeof input.start = async (demand) => {
      const pass = await input.start(demand);
      const pieces = pass.pieces.map((piece) => ({
        ...piece,
        async load() {
          const data = await piece.load();
          if (data) await look(data, piece.position);
          return data;
        },
      }));
      async function borrow(piece: Piece): Promise<Loan | undefined> {
        const loan = await pass.borrow!(piece);
        if (loan) await look(loan.own, piece.position);
        return loan;
      }
      return { ...pass, pieces, borrow: pass.borrow && borrow };
    };
    return { ...input, start };
  };
}

function streamOf(stage: Stage, setting: Setting): DataStream {
  const { ranks } = setting;
  return {
    kind: 'data-stream',
    ranks,
    stage,
    setting,
    through: async (definition: FilterDefinition, options: FilterOptions) =>
      streamOf(await filterStage(stage, new FilterCall(definition, options), setting), setting),
    inspect: (look) => streamOf(inspected(stage, look), setting),
    collect: () => collect(stage, setting),
    async *[Symbol.asyncIterator]() {
      const open = await stage(setting);
      try {
        const pass = await open.start({});
        for await (const [data] of loadInOrder(shareOf(pass.pieces, ranks))) yield data;
        await finish(pass);
      } finally {
        await open.close();
      }
    },
  };
}

/**
 * A stream of the partitions that `list` gives. That is called each time the stream is used.
 *
 * @example
 * const blocks = dataStream(() => ({
 *   partitions: () => ids.map((id) => ({ id, load: () => fetchBlock(id) })),
 * }));
 */
export function dataStream(
  list: () => PartitionListing | Promise<PartitionListing>,
  { communicator = singleProcess, signal }: StreamOptions = {},
): DataStream {
  return streamOf(listedSource(list), {
    ranks: ranksOf(communicator),
    signal: signal ? AbortSignal.any([signal, communicator.signal]) : communicator.signal,
  });
}
