import type { TreeCursor } from '../../tree/cursor.js';
import { isTreeList } from '../../tree/tree.js';

/** What a mesh is called when the file does not say. */
const DEFAULT_NAME = 'mesh';

function isDomain(node: TreeCursor): boolean {
  return node.has('coordsets') || node.has('topologies');
}

/**
 * The domains of each mesh in a tree. The tree is a domain, or a list or object of them, or it has
 * the form of a data file: `domain_000000/<mesh>` or `<mesh>/domain_000000`.
 */
export function findMeshes(top: TreeCursor): Map<string, TreeCursor[]> {
  if (isDomain(top)) return new Map([[DEFAULT_NAME, [top]]]);
  const meshes = new Map<string, TreeCursor[]>();
  const add = (mesh: string, domain: TreeCursor): void => {
    if (!meshes.has(mesh)) meshes.set(mesh, []);
    meshes.get(mesh)!.push(domain);
  };
  const { names } = top;
  for (const outer of names) {
    const child = top.child(outer);
    const isNumbered = isTreeList(top.tree) || /^(domain_?\d+|datagroup(_\d+)?)$/.test(outer);
    if (isDomain(child)) {
      add(names.length === 1 && !isNumbered ? outer : DEFAULT_NAME, child);
      continue;
    }
    for (const inner of child.names) {
      const domain = child.child(inner);
      if (isDomain(domain)) add(isNumbered ? inner : outer, domain);
    }
  }
  return meshes;
}
