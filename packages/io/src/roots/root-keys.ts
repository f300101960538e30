import { type Tree, treeAt, withTreeAt } from '@meshwright/blueprint';
import type { MeshDomain } from '@meshwright/blueprint/internal';

/** The entries at the top of a root that say where its domains are. */
export const ROOT_KEYS = [
  'blueprint_index',
  'protocol',
  'number_of_files',
  'number_of_trees',
  'file_pattern',
  'tree_pattern',
];

/** All of a domain, less the index if it lies at the top of a root. */
export function domainTree(domain: MeshDomain): Tree {
  const tree = domain.toTree();
  if (treeAt(tree, 'blueprint_index') === undefined) return tree;
  return ROOT_KEYS.reduce((rest, key) => withTreeAt(rest, key, undefined), tree);
}
