import { withTreeAt } from '../../tree/editing.js';
import { type Tree, treeAt } from '../../tree/tree.js';
import { MeshDomain } from '../reading/domain.js';
import { nameOf } from '../reading/field.js';
import { EXTRAS } from '../vocabulary.js';

/**
 * Turns each field that names a coordset, which Conduit does not read, into a field on every topology
 * over that coordset. The copies share their values, and have the same keys in all of a mesh's domains.
 */
export class CoordsetFieldBinder {
  /** For each field, the topology whose copy keeps its key. */
  readonly #firstTopology = new Map<string, string>();

  /** @param coordsets - Only the fields on these. Default: all. */
  bind(tree: Tree, coordsets?: ReadonlySet<string>): Tree {
    const domain = MeshDomain.of(tree);
    for (const key of domain.names('fields')) {
      const node = domain.entry('fields', key);
      if (node.has('topology') || !node.has('coordset')) continue;
      if (coordsets && !coordsets.has(node.child('coordset').string())) continue;
      const topologies = domain.topologies.filter((name) => domain.belongs(node, name));
      if (topologies.length === 0) continue;
      if (!this.#firstTopology.has(key)) this.#firstTopology.set(key, topologies[0]);
      const first = this.#firstTopology.get(key)!;

      for (const topology of topologies) {
        let field = withTreeAt(withTreeAt(node.tree!, 'coordset', undefined), 'topology', topology);
        // In coordset order, it has the padding that the points have.
        const dims = domain.entry('topologies', topology).at('elements/dims');
        if (!node.has('offsets') && !node.has('strides')) {
          for (const each of ['offsets', 'strides'])
            field = withTreeAt(field, each, dims.child(each).tree);
        }
        let copy = key;
        if (topology !== first) {
          while (treeAt(tree, ['fields', copy]) !== undefined) copy += `_${topology}`;
          field = withTreeAt(field, [EXTRAS, 'name'], nameOf(node, key));
        }
        tree = withTreeAt(tree, ['fields', copy], field);
      }
      if (!topologies.includes(first)) tree = withTreeAt(tree, ['fields', key], undefined);
    }
    return tree;
  }
}
