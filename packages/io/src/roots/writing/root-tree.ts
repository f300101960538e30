import {
  isTreeList,
  isTreeObject,
  type Tree,
  treeAt,
  treeFrom,
  withTreeAt,
} from '@meshwright/blueprint';
import {
  childrenOf,
  EXTRAS,
  type IndexBuilder,
  SECTIONS,
  unionOf,
} from '@meshwright/blueprint/internal';
import type { WritableProtocol } from '../../protocols/protocol.js';
import type { MeshContent } from './content.js';
import type { FilePlan } from './file-plan.js';

/** The release of Conduit whose files these follow. */
const CONDUIT_VERSION = '0.9.2';

const LAYOUT_KEYS = ['partition_pattern', 'partition_map', 'number_of_domains', 'path', EXTRAS];

/** A mesh whose domains have been written. */
export interface WrittenMesh extends Omit<MeshContent, 'domainAt' | 'name'> {
  /** What it is called in the files. */
  readonly key: string;
  readonly builder: IndexBuilder;
  /** Where each of its domains is among those of all meshes. */
  readonly positions: readonly number[];
}

/** `index`, with what an `earlier` one says beside it: of the mesh, and of the entries that remain. */
function withEarlierEntries(index: Tree, earlier: Tree): Tree {
  for (const key of LAYOUT_KEYS) earlier = withTreeAt(earlier, ['state', key], undefined);
  for (const section of SECTIONS) {
    for (const [name] of childrenOf(treeAt(earlier, section))) {
      const remains = treeAt(index, [section, name]) !== undefined;
      // A field that named a coordset may name a topology now.
      earlier = withTreeAt(
        earlier,
        remains ? [section, name, 'coordset'] : [section, name],
        undefined,
      );
    }
    if (treeAt(index, section) === undefined) earlier = withTreeAt(earlier, section, undefined);
  }
  return unionOf(index, earlier);
}

/** YAML spells an empty object with braces, for which Conduit would take the root for JSON. */
export function withoutEmptyObjects(tree: Tree): Tree {
  if (isTreeList(tree)) return tree.map(withoutEmptyObjects);
  if (!isTreeObject(tree)) return tree;
  const children = new Map([...tree].map(([name, child]) => [name, withoutEmptyObjects(child)]));
  return children.size > 0 ? children : null;
}

/** The index of `meshes`, with the entries that say how to find their files. */
export function rootTree(
  meshes: readonly WrittenMesh[],
  plan: FilePlan,
  protocol: WritableProtocol,
): Tree {
  // Printf patterns can only count from 0.
  const suitsPrintf =
    plan.isEven &&
    meshes.every(({ ids, positions }) => ids.every((id, n) => id === n && id === positions[n]));
  const indexes = meshes.map(({ key, builder, positions, index }): [string, Tree] => {
    const layout =
      suitsPrintf && protocol.prefersPrintfIndex ? {} : plan.partitionEntries(positions);
    const built = builder.build(key, layout);
    return [key, index === undefined ? built : withEarlierEntries(built, index)];
  });
  return treeFrom({
    blueprint_index: new Map(indexes),
    protocol: { name: protocol.name, version: CONDUIT_VERSION },
    ...(suitsPrintf && plan.printfEntries),
  });
}
