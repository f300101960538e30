import { stat } from 'node:fs/promises';
import { resolve, sep } from 'node:path';
import { fileStore, type Store } from '@meshwright/io';
import { isLinkedAway, leavesFolder, openSource, splitPath } from '@meshwright/io/internal';
import { isMeshwrightError } from '@meshwright/types';
import type { FindFile } from './server.js';
import { namedByVtk, vtkKindOf } from './vtk-names.js';

/** The files of one data set, by their paths from the folder of the first. */
export interface DataFiles {
  /** That of the file which the user gave. */
  readonly name: string;
  readonly find: FindFile;
}

/** For each path that a reader may ask for, that of the file which it means. */
export type NamedFiles = Map<string, string>;

async function namedBy(store: Store, path: string): Promise<NamedFiles> {
  const named: NamedFiles = new Map();
  try {
    const kind = await vtkKindOf(store, path);
    if (kind === 'index') await namedByVtk(store, path, named);
    if (!kind) await (await import('./blueprint-names.js')).namedByBlueprint(store, path, named);
  } catch (error) {
    // The page reads the same file, and says what is wrong with it.
    if (!isMeshwrightError(error)) throw error;
  }
  return named;
}

/**
 * The file at `given`, and those under its folder that it names. It is looked into only when
 * another file is asked for, and again if it has changed, as the index of a running series does.
 */
export async function dataFiles(given: string): Promise<DataFiles> {
  const store = fileStore();
  await (await openSource(store, given)).close();
  const path = resolve(given).replaceAll(sep, '/');
  const { folder, name } = splitPath(path);

  let known: { version: string; named: Promise<NamedFiles> } | undefined;
  async function current(): Promise<NamedFiles | undefined> {
    const status = await stat(path).catch(() => undefined);
    const version = status && `${status.size} ${status.mtimeMs}`;
    if (version && known?.version !== version) known = { version, named: namedBy(store, path) };
    return known?.named;
  }

  return {
    name,
    async find(wanted) {
      if (wanted === name) return path;
      const file = (await current())?.get(folder + wanted);
      if (!file?.startsWith(folder) || leavesFolder(file.slice(folder.length))) return undefined;
      return (await isLinkedAway(store, path, file)) ? undefined : file;
    },
  };
}
