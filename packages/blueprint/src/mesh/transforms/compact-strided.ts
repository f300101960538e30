import { componentArray, windowArray, wrapArray } from '@meshwright/arrays';
import { isTypedArray } from '@meshwright/types/internal';
import { withTreeAt } from '../../tree/editing.js';
import type { TreeLiteral } from '../../tree/tree-from.js';
import { type Tree, treeAt } from '../../tree/tree.js';
import { MeshDomain } from '../reading/domain.js';
import { isOnlyPerMaterial, readField, readValues, windowOfField } from '../reading/field.js';
import { CoordsetFieldBinder } from './coordset-fields.js';

const WINDOW_KEYS = ['offsets', 'strides'];

/**
 * A domain whose strided topologies and fields hold their own blocks alone, with no `offsets` or
 * `strides`. A topology that shares its coordset gets one of its own, `<coordset>_<topology>`, and
 * then fields that name that coordset become fields of each topology. All else is shared.
 *
 * @example
 * const withoutGhosts = compactStrided(domain);
 */
export function compactStrided(tree: Tree): Tree {
  const before = MeshDomain.of(tree);
  const strided = before.topologies.filter((name) => before.topology(name).block);
  tree = new CoordsetFieldBinder().bind(
    tree,
    new Set(strided.map((name) => before.coordsetOf(name))),
  );
  const domain = MeshDomain.of(tree);
  const put = (path: string[], value?: TreeLiteral): void =>
    void (tree = withTreeAt(tree, path, value));

  for (const name of domain.topologies) {
    const topology = domain.topology(name);
    for (const key of domain.names('fields')) {
      const node = domain.entry('fields', key);
      if (isOnlyPerMaterial(node) || !domain.belongs(node, name)) continue;
      const [{ association }, values] = [readField(node, key, topology), node.child('values')];
      if (association !== 'point' && association !== 'cell') continue;
      const window = windowOfField(node, readValues(values).length, association, topology);
      if (!window) continue;
      for (const path of isTypedArray(values.tree) ? [[]] : values.names.map((each) => [each])) {
        const block = windowArray(wrapArray(values.at(path).numbers()), window);
        put(['fields', key, 'values', ...path], block.toTypedArray());
      }
      for (const each of WINDOW_KEYS) put(['fields', key, each]);
    }
    if (!topology.block) continue;

    const source = domain.coordsetOf(name);
    const users = domain.topologies.filter(
      (other) => treeAt(tree, ['topologies', other, 'coordset']) === source,
    );
    let target = source;
    while (users.length > 1 && treeAt(tree, ['coordsets', target]) !== undefined)
      target += `_${name}`;
    const { axes } = domain.coordset(source).coordinateSystem;
    const values = new Map(
      axes.map((axis, c) => [axis, componentArray(topology.points, c).toTypedArray()]),
    );
    put(['coordsets', target], domain.entry('coordsets', source).tree);
    for (const each of ['dims', 'origin', 'spacing']) put(['coordsets', target, each]);
    put(['coordsets', target, 'type'], 'explicit');
    put(['coordsets', target, 'values'], values);
    put(['topologies', name, 'coordset'], target);
    for (const each of WINDOW_KEYS) put(['topologies', name, 'elements', 'dims', each]);
  }
  return tree;
}
