import {
  browserStore,
  isMeshwrightError,
  openBlueprint,
  type PartitionedDataSet,
  readContents,
  type Store,
} from 'meshwright';
import type { Contents, Selection, Source } from '../protocol.js';
import { exampleStore } from './examples/stores.js';
import { summarize } from './summary.js';

/** An open file. */
export interface Input {
  readonly data: PartitionedDataSet;
  readonly contents: Contents;
}

const VTK_FILE = /\.(p?vt[a-z]|pvd)$/i;

async function locate(source: Source): Promise<[path: string, store?: Store]> {
  switch (source.kind) {
    case 'url':
      return [source.url];
    case 'example':
      return [source.path, await exampleStore(source.path)];
    case 'files':
      // A file from a dropped folder does not know its own path.
      return [source.path, browserStore(source.files.map((at) => new File([at.file], at.path)))];
  }
}

/** Only Blueprint files name their meshes. */
async function meshesIn(...file: Parameters<typeof openBlueprint>): Promise<readonly string[]> {
  try {
    const opened = await openBlueprint(...file);
    await opened.close();
    return opened.meshes;
  } catch (error) {
    if (isMeshwrightError(error)) return [];
    throw error;
  }
}

export async function readInput(
  source: Source,
  selection: Selection,
  signal: AbortSignal,
): Promise<Input> {
  const [path, store] = await locate(source);
  const {
    data,
    topologies,
    times = [],
  } = await readContents(path, { ...selection, store, signal });
  const meshes = VTK_FILE.test(source.path) ? [] : await meshesIn(path, { store, signal });
  const [topology, { cycle, time }] = [data.partitions.at(0)?.metadata.name, data];
  const summary = summarize(data);
  return { data, contents: { meshes, topologies, times, topology, cycle, time, summary } };
}
