import { usableIds, wholeOf } from '@meshwright/dataset/internal';
import { isTreeList, type Tree, treeAt, verifyTree } from '@meshwright/blueprint';
import {
  CoordsetFieldBinder,
  MeshEncoder,
  TreeCursor,
  withStandardWords,
} from '@meshwright/blueprint/internal';
import { type AnyDataSet, appendPartitions, partitionsOf } from '@meshwright/dataset';
import { DataError, OptionError } from '@meshwright/types';
import type { WriteOptions } from '../../format.js';
import type { WritableProtocol } from '../../protocols/protocol.js';
import type { OutputFile } from '../../stores/store.js';
import { type MeshContent } from './content.js';
import { layoutOf } from './layout.js';
import { rootFiles } from './output-files.js';

/** The name of a mesh that has none of its own. */
export const MESH = 'mesh';

/** Puts the domains of one mesh, one at a time, into the form that Conduit reads. */
export function standardizer({ coordsetFields }: WriteOptions): (domain: Tree) => Tree {
  const binder = new CoordsetFieldBinder();
  return (domain) =>
    coordsetFields ? withStandardWords(domain) : binder.bind(withStandardWords(domain));
}

/**
 * The Blueprint root file and data files that hold `data`, laid out as Conduit does. The `protocol`
 * option picks among `protocols`, and the first is the default.
 *
 * @example
 * await fileStore().write(blueprintFiles(data, 'run.root', [jsonProtocol], { files: 4 }));
 */
export function blueprintFiles(
  data: AnyDataSet,
  path: string,
  protocols: readonly WritableProtocol[],
  options: WriteOptions = {},
): AsyncIterable<OutputFile> {
  const layout = layoutOf(protocols, options);
  // An index needs a domain to describe, so no partitions become one empty one.
  const partitions = partitionsOf(data).length > 0 ? partitionsOf(data) : [appendPartitions(data)];
  const ids = usableIds(partitions.map(({ metadata, ties }) => metadata.domainId ?? ties?.id));
  const encoder = new MeshEncoder(options, { ...wholeOf(data), count: partitions.length });
  const domainAt: MeshContent['domainAt'] = (at) => ({
    tree: encoder.encode(partitions[at], ids[at]),
  });
  return rootFiles({ meshes: [{ name: MESH, ids, domainAt }] }, path, layout);
}

/** The trees of a mesh's domains; or those of several meshes, by name. */
export type DomainTrees = readonly Tree[] | Readonly<Record<string, readonly Tree[]>>;

function meshOfTrees(name: string, domains: readonly Tree[], options: WriteOptions): MeshContent {
  if (!isTreeList(domains) || domains.length === 0) {
    throw new OptionError(
      `Expected a list of one or more domains for the mesh ${JSON.stringify(name)}.`,
    );
  }
  domains.forEach((domain, position) => {
    const lacksMesh = treeAt(domain, 'coordsets') === undefined && {
      path: 'coordsets',
      message: 'It is missing.',
    };
    const error =
      lacksMesh || verifyTree(domain).problems.find(({ severity }) => severity === 'error');
    if (error)
      throw new DataError(
        `Domain ${position} of ${JSON.stringify(name)}: ${error.path}: ${error.message}`,
      );
  });
  const ids = usableIds(
    domains.map((domain) => new TreeCursor(domain).at('state/domain_id').optional?.number()),
  );
  const standardize = standardizer(options);
  return { name, ids, domainAt: (position) => ({ tree: standardize(domains[position]) }) };
}

/**
 * The files that hold some domains, with all their entries, and the index of them. The domains are
 * verified first.
 *
 * @example
 * await fileStore().write(domainFiles({ fluid: [left, right] }, 'run.root', [jsonProtocol]));
 */
export function domainFiles(
  domains: DomainTrees,
  path: string,
  protocols: readonly WritableProtocol[],
  options: WriteOptions = {},
): AsyncIterable<OutputFile> {
  const layout = layoutOf(protocols, options);
  const named = Array.isArray(domains)
    ? [[MESH, domains] as const]
    : Object.entries(Object(domains) as Record<string, Tree[]>);
  if (named.length === 0)
    throw new OptionError(
      'Expected a list of domains, or such lists by the names of their meshes.',
    );
  return rootFiles(
    { meshes: named.map(([name, trees]) => meshOfTrees(name, trees, options)) },
    path,
    layout,
  );
}
