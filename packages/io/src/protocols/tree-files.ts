import type { Tree } from '@meshwright/blueprint';
import { loaded, TreeCursor, type WarningListener } from '@meshwright/blueprint/internal';
import { FormatError, isMeshwrightError, LimitError } from '@meshwright/types';
import { bytesSource, openSource, readAndClose } from '../stores/sources.js';
import type { OutputFile, Source, Store } from '../stores/store.js';
import type { Protocol, ReadSidecar, WritableProtocol } from './protocol.js';

/** A tree together with the source that it is read from. */
export interface OpenTree {
  readonly top: TreeCursor;
  close(): Promise<void>;
}

async function recognize(
  source: Source,
  protocols: readonly Protocol[],
  sidecar?: ReadSidecar,
): Promise<Protocol> {
  for (const protocol of protocols) if (await protocol.recognizes(source, sidecar)) return protocol;
  const names = protocols.map(({ name }) => name).join(', ');
  throw new FormatError(`Expected a Blueprint file (${names}), but the content is none of these.`, {
    file: source.name,
  });
}

/** Opens the tree in `source`, which it takes over. Of several `protocols`, the content picks one. */
export async function openTree(
  source: Source,
  protocols: readonly Protocol[],
  sidecar?: ReadSidecar,
  onWarning?: WarningListener,
): Promise<OpenTree> {
  try {
    const protocol =
      protocols.length === 1 ? protocols[0] : await recognize(source, protocols, sidecar);
    // Only where another file describes the tree may there be no bytes.
    if (source.size === 0 && !('sidecars' in protocol)) {
      throw new FormatError('The file is empty.', { file: source.name });
    }
    const file = await protocol.open(source, sidecar);
    return {
      top: new TreeCursor(file.tree, { file: source.name }, onWarning),
      close() {
        file.close();
        return source.close();
      },
    };
  } catch (error) {
    await source.close();
    throw error;
  }
}

/** Opens the tree in the file at `path`. */
export async function openTreeAt(
  store: Store,
  path: string,
  protocols: readonly Protocol[],
  onWarning?: WarningListener,
): Promise<OpenTree> {
  const sidecar: ReadSidecar = async (suffix) => {
    const source = await store.open(path + suffix);
    return source && readAndClose(source);
  };
  return openTree(await openSource(store, path), protocols, sidecar, onWarning);
}

async function readAll(file: OpenTree): Promise<Tree> {
  try {
    return loaded(file.top.tree!);
  } catch (cause) {
    const name = file.top.place.file!;
    if (!isMeshwrightError(cause, 'limit') || cause.message.startsWith(name)) throw cause;
    throw new LimitError(`${name}: ${cause.message}`, { cause });
  } finally {
    await file.close();
  }
}

/**
 * The whole tree in the bytes of a file.
 *
 * @example
 * const tree = await decodeTree(await response.bytes(), hdf5Protocol);
 */
export async function decodeTree(bytes: Uint8Array, protocol: Protocol): Promise<Tree> {
  return readAll(await openTree(bytesSource(bytes), [protocol]));
}

/** The whole tree in the file at `path`. The first of `protocols` that recognises it reads it. */
export async function readTreeFile(
  store: Store,
  path: string,
  protocols: readonly Protocol[],
): Promise<Tree> {
  return readAll(await openTreeAt(store, path, protocols));
}

/**
 * The files that hold `tree`, the one at `path` last.
 *
 * @example
 * await fileStore().write(treeFiles(tree, 'notes.yaml', yamlProtocol));
 */
export function treeFiles(tree: Tree, path: string, protocol: WritableProtocol): OutputFile[] {
  const sidecars = Object.entries(protocol.sidecars?.(tree) ?? {});
  return [
    ...sidecars.map(([suffix, content]) => ({ path: path + suffix, content })),
    { path, content: protocol.encode(tree) },
  ];
}
