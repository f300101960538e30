import { withTreeAt } from '../../tree/editing.js';
import type { Tree } from '../../tree/tree.js';
import { MeshDomain } from '../reading/domain.js';
import { mayMarkGhosts, nameOf, optionalText } from '../reading/field.js';
import { type Section, SECTIONS } from '../vocabulary.js';

/** A domain with only `topology` and what lies on it, and only `fields`, ghosts and curved geometry. */
export function selectParts(
  tree: Tree,
  { topology, fields }: { readonly topology?: string; readonly fields?: readonly string[] },
): Tree {
  const domain = MeshDomain.of(tree);
  const geometry = domain.topologies.map((name) =>
    optionalText(domain.entry('topologies', name).child('grid_function')),
  );
  const isKept = (section: Section, name: string): boolean => {
    const node = domain.entry(section, name);
    const unwanted = section === 'fields' && fields && !fields.includes(nameOf(node, name));
    if (unwanted && !geometry.includes(name) && !mayMarkGhosts(node, nameOf(node, name)))
      return false;
    if (topology === undefined) return true;
    if (section === 'topologies') return name === topology;
    return section === 'coordsets'
      ? name === domain.coordsetOf(topology)
      : domain.belongs(node, topology);
  };
  for (const section of SECTIONS) {
    const names = domain.names(section);
    const dropped = names.filter((name) => !isKept(section, name));
    for (const name of dropped) tree = withTreeAt(tree, [section, name], undefined);
    if (dropped.length > 0 && dropped.length === names.length)
      tree = withTreeAt(tree, [section], undefined);
  }
  return topology === undefined
    ? tree
    : withTreeAt(tree, ['topologies', topology, 'boundary_topology'], undefined);
}
