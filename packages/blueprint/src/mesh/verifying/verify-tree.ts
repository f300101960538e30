import { TreeCursor } from '../../tree/cursor.js';
import { isTreeList, isTreeObject, type Tree } from '../../tree/tree.js';
import { findMeshes } from '../reading/find-meshes.js';
import { MeshDomain } from '../reading/domain.js';
import { MeshCheck } from './mesh-check.js';
import { Problems, type Verification } from './problems.js';

/** Checks the domains at `nodes`. They may be only some of a mesh, so they may name others. */
export function checkDomains(nodes: readonly TreeCursor[], problems: Problems): void {
  const mesh = new MeshCheck(problems);
  for (const [position, node] of nodes.entries()) {
    if (problems.isFull) return;
    for (const section of ['coordsets', 'topologies']) {
      const entries = node.child(section);
      problems.check(node, () => {
        if (entries.object().names.length === 0)
          throw entries.error('Expected at least one entry.');
      });
    }
    const domain = new MeshDomain(node);
    mesh.add(domain, problems.check(node, () => domain.state.domainId) ?? position);
  }
  if (nodes.length > 1) mesh.checkSeams();
}

/**
 * Every problem with a mesh: one domain, or a list or object of them. Beside the schema it checks
 * lengths, the ranges of ids, and windows.
 *
 * @example
 * const { valid, problems } = verifyTree(domain);
 */
export function verifyTree(tree: Tree): Verification {
  const problems = new Problems();
  const top = new TreeCursor(tree, {}, problems.warn);
  const meshes = [...findMeshes(top).values()];
  for (const domains of meshes) checkDomains(domains, problems);
  // To Conduit, an empty node is a mesh of no domains, as on a rank that has none.
  const isEmpty =
    tree === null || ((isTreeObject(tree) || isTreeList(tree)) && top.names.length === 0);
  if (meshes.length === 0 && !isEmpty) checkDomains([top], problems);
  return problems.result;
}
