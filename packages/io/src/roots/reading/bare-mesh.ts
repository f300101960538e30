import { MeshDomain, namesIn, type TreeCursor } from '@meshwright/blueprint/internal';
import type { MeshSource } from './mesh-source.js';

/** A mesh whose domains lie at `nodes`, in a file that has no index. */
export function bareMesh(name: string, nodes: readonly TreeCursor[]): MeshSource {
  for (const node of nodes) node.child('coordsets').object();
  const catalog = nodes.map((node) => new MeshDomain(node));
  return {
    name,
    count: nodes.length,
    catalog,
    idAt: (position) => catalog[position].state.domainId ?? position,
    // A domain keeps the arrays that it has read, so each use has one of its own.
    use: (position, action) =>
      Promise.resolve(nodes[position]).then((node) => action(new MeshDomain(node), node)),
    homes: () =>
      new Set(nodes.flatMap(({ place, names }) => (place.at ? namesIn(place.at)[0] : names))),
  };
}
