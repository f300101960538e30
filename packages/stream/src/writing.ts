import { type DataSet, PartitionedDataSet, toHost, type WholeMesh } from '@meshwright/dataset';
import {
  finish,
  loadAll,
  loadInOrder,
  type Pass,
  type Piece,
  remembered,
  type Setting,
  shareOf,
  type Stage,
  withStage,
} from '@meshwright/engine/internal';
import { tessellate } from '@meshwright/filters';
import type { OutputFile, WritableStore } from '@meshwright/io';
import type { PieceWriter, WrittenWhole } from '@meshwright/io/internal';
import { logCategories } from '@meshwright/log';
import type { DataStream } from './data-stream.js';

type Files = Iterable<OutputFile> | AsyncIterable<OutputFile>;

/** Where a stream goes, and in what format. */
export interface StreamOutput {
  readonly store: WritableStore;
  /** Of the index, or of the only file. */
  readonly path: string;
  /** Gives the files for all partitions at once. */
  whole(data: PartitionedDataSet): Files;
  /** Gives a writer for the partitions of `whole` one at a time, if the format has one. */
  pieces?(whole: WrittenWhole): PieceWriter | undefined;
  /** Whether finite-element fields have to be tessellated for that writer. */
  readonly needsTessellation?: boolean;
  readonly signal?: AbortSignal;
}

const timed = (write: () => Promise<void>): Promise<void> =>
  logCategories.pipeline.scope('writing', write);

async function onHost(piece: Piece): Promise<DataSet | undefined> {
  const data = await piece.load();
  return data && toHost(data);
}

/** All partitions go to rank 0, which writes them. */
async function writeWhole(
  pass: Pass,
  whole: WholeMesh,
  output: StreamOutput,
  { ranks, signal }: Setting,
): Promise<void> {
  const own = await loadAll(shareOf(pass.pieces, ranks), onHost);
  await finish(pass);
  const all = await ranks.gather(own);
  if (all)
    await timed(() =>
      output.store.write(output.whole(new PartitionedDataSet(all.flat(), whole)), signal),
    );
}

/** The first of `pieces` that holds something, and the pieces from there on. It is not loaded again. */
async function peek(pieces: readonly Piece[]): Promise<[DataSet[], Piece[]]> {
  for (const [n, piece] of pieces.entries()) {
    const held = [await onHost(piece)];
    if (held[0])
      return [
        [held[0]],
        pieces.slice(n).with(0, { ...piece, load: () => Promise.resolve(held.pop()) }),
      ];
  }
  return [[], []];
}

/** Tells `writer` what it has to know beforehand, and gives the pieces to write. */
async function prepare(
  { before }: PieceWriter,
  pieces: readonly Piece[],
  { ranks }: Setting,
): Promise<readonly Piece[]> {
  if (!before) return pieces;
  const [first, rest] = before.of === 'first' ? await peek(pieces) : [[], remembered(pieces)];
  const surveys = first.map((data) => before.survey(data));
  if (before.of === 'all')
    for await (const [data] of loadInOrder(rest, onHost)) surveys.push(before.survey(data));
  before.begin((await ranks.allGather(surveys)).flat(1));
  return rest;
}

/** Each rank writes the files of its own partitions, and then rank 0 the index. */
async function writePieces(
  pass: Pass,
  whole: WholeMesh,
  writer: PieceWriter,
  output: StreamOutput,
  setting: Setting,
): Promise<void> {
  const { ranks, signal } = setting;
  const { store, path } = output;
  const own = await prepare(writer, shareOf(pass.pieces, ranks, writer.groupOf), setting);
  let index: Files | undefined;

  async function* files(): AsyncGenerator<OutputFile> {
    let count = 0;
    for await (const [data, place] of loadInOrder(own, onHost)) {
      yield* writer.add(data, place);
      count++;
    }
    const { files: last, entry } = writer.end();
    yield* last;
    await finish(pass);

    const all = await ranks.gather({ count, entry });
    if (all?.some((each) => each.count > 0)) index = writer.index(all.map((each) => each.entry));
    else if (all) index = output.whole(new PartitionedDataSet([], whole));
    if (ranks.size === 1) {
      yield* index!;
      return;
    }
    // Every rank has its files under temporary names. None replaces an earlier one before the
    // earlier index has gone, so no reader can meet some of each.
    if (index) await store.remove?.(path);
    await ranks.broadcast(true);
  }
  await timed(() => store.write(files(), signal));
  if (ranks.size === 1) return;
  await ranks.gather(true);
  if (index) await store.write(index, signal);
}

/** The stream's stage, tessellated if it turns out to have finite-element fields. */
async function tessellatedIfNeeded(stream: DataStream): Promise<Stage> {
  const linear = await tessellate(stream);
  return async (setting) => {
    const open = await stream.stage(setting);
    if (!open.hasBasisFields) return open;
    await open.close();
    return linear.stage(setting);
  };
}

/**
 * Writes a stream. A format with an index gets each partition as it comes, and for any other, all
 * are gathered first. If anything fails, no index is written.
 */
export async function writeStream(stream: DataStream, output: StreamOutput): Promise<void> {
  const { ranks, signal } = stream.setting;
  const setting = {
    ranks,
    signal: AbortSignal.any([signal, output.signal].filter(Boolean) as AbortSignal[]),
  };
  const stage = output.needsTessellation ? await tessellatedIfNeeded(stream) : stream.stage;
  await withStage(stage, setting, async (open) => {
    const writerFor = (count: number): PieceWriter | undefined =>
      output.pieces?.({ ...open.whole, count });
    const pass = await open.start({ groups: (count) => writerFor(count)?.groupOf });
    const writer = writerFor(pass.count);
    // A file that partitions share cannot be written where they already lie on several ranks.
    const isSplit = writer?.groupOf && new Set(pass.pieces.map(({ home }) => home)).size > 1;
    await (writer && !isSplit
      ? writePieces(pass, open.whole, writer, output, setting)
      : writeWhole(pass, open.whole, output, setting));
  });
  await ranks.broadcast(true);
}
