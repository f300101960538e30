import { FileError } from '@meshwright/types';
import { leavesFolder, normalizePath, splitPath } from './paths.js';
import type { Source, Store } from './store.js';

/**
 * The ends of `path` that may lead from the index's folder to the file, if the writer gave the path
 * from its own working directory: what follows that folder, or what begins with the index's name.
 */
function tailsOf(path: string, indexPath: string): string[] {
  const { folder, name } = splitPath(normalizePath(indexPath));
  const stem = name.replace(/(.)\.[^.]*$/, '$1');
  const names = normalizePath(path.replaceAll('\\', '/')).split('/');
  return names.flatMap((first, count) => {
    const head = `/${names.slice(0, count).join('/')}/`;
    const plausible = count === 0 || `/${folder}`.endsWith(head) || first.startsWith(stem);
    return plausible ? [names.slice(count).join('/')] : [];
  });
}

/** Whether symbolic links take `path` out of both the index's folder and the one it really lies in. */
export async function isLinkedAway(
  store: Store,
  indexPath: string,
  path: string,
): Promise<boolean> {
  if (!store.realPath) return false;
  const paths = [path, splitPath(indexPath).folder, indexPath];
  const [file, folder, index] = await Promise.all(paths.map((each) => store.realPath!(each)));
  const homes = [folder?.replace(/\/?$/, '/'), index && splitPath(index).folder];
  return file !== undefined && !homes.some((home) => home && file.startsWith(home));
}

/**
 * Opens the file that the index at `indexPath` calls `name`, and gives its path in the store as well.
 * Unless `allowOutsideFiles`, it must lie under the index's own folder.
 */
export async function openNamedFile(
  store: Store,
  indexPath: string,
  name: string,
  allowOutsideFiles = false,
): Promise<{ source: Source; path: string }> {
  const refusal = (reason: string): FileError =>
    new FileError(
      `${indexPath}: The index names ${name}, which ${reason} its own folder. If you trust it, set allowOutsideFiles.`,
    );
  const isAllowed = (path: string): boolean => allowOutsideFiles || !leavesFolder(path);
  const resolved = (path: string): string =>
    /^(\/|[a-z]:[/\\])/i.test(path) ? path : splitPath(indexPath).folder + normalizePath(path);
  for (const path of new Set([name, ...tailsOf(name, indexPath)].filter(isAllowed).map(resolved))) {
    if (!allowOutsideFiles && (await isLinkedAway(store, indexPath, path))) {
      throw refusal('a symbolic link takes outside');
    }
    const source = await store.open(path);
    if (source) return { source, path };
  }
  if (!isAllowed(name)) throw refusal('is outside');
  throw new FileError(
    `${indexPath}: The index names ${resolved(name)}, but there is no such file.`,
  );
}
