import { MeshDomain, type TreeCursor } from '@meshwright/blueprint';
import type { ReadOptions } from '../format.js';
import type { Protocol } from '../protocols/protocol.js';
import type { Store } from '../stores/store.js';
import { DataFiles } from './data-files.js';
import { readDomainLayout } from './domain-layout.js';
import { type MeshSource, unknownName } from './mesh-source.js';

/** The protocols that the data files may be in: the one that the root names, or else any. */
function dataProtocols(root: TreeCursor, protocols: readonly Protocol[]): readonly Protocol[] {
  const node = root.at('protocol/name');
  if (!node.optional) {
    node.warn('The entry is missing, so the file may be cut off.');
    return protocols;
  }
  const wanted = node.string();
  const found = protocols.find(({ name, aliases = [] }) => [name, ...aliases].includes(wanted));
  if (found) return [found];
  const names = protocols.map(({ name }) => name).join(', ');
  throw node.unsupported(`The protocol ${JSON.stringify(wanted)} is not supported, only ${names}.`);
}

/** A mesh that the `blueprint_index` in `root` describes. */
export function indexedMesh(
  root: TreeCursor,
  store: Store,
  path: string,
  protocols: readonly Protocol[],
  options: ReadOptions,
): MeshSource {
  const meshes = root.child('blueprint_index').object();
  const name = options.mesh ?? meshes.names.at(0);
  if (name === undefined) throw meshes.error('The index lists no mesh.');
  if (!meshes.has(name)) throw unknownName(root.place.file, 'mesh', name, meshes.names);
  const index = meshes.child(name).object();
  const coordsets = index.child('coordsets').object();
  const coordsetPaths = coordsets.names.map((key) => coordsets.child(key).child('path').string());
  const layout = readDomainLayout(root, index);
  const files = new DataFiles(
    store,
    path,
    dataProtocols(root, protocols),
    options.allowOutsideFiles,
  );

  // A root that holds its own data names itself, and that name is wrong once it has been renamed.
  const inOneFile =
    layout.count > 0 && layout.locate(0).file === layout.locate(layout.count - 1).file;
  const holdsDomain = (at: string): boolean =>
    inOneFile && coordsetPaths.some((coordset) => root.at(at).at(coordset).exists);

  return {
    count: layout.count,
    // An index has the form of a domain, less the arrays.
    catalog: [new MeshDomain(index)],
    idAt: (position) => layout.idAt(position),
    async open(position) {
      const { file, path: at } = layout.locate(position);
      const top = (holdsDomain(at) ? root : await files.open(file)).at(at);
      if (!top.exists) throw top.expected(`domain ${layout.idAt(position)}`);
      return new MeshDomain(top, index);
    },
    close: () => files.close(),
  };
}
