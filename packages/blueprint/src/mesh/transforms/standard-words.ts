import { TreeCursor } from '../../tree/cursor.js';
import { withTreeAt } from '../../tree/editing.js';
import { type Tree, treeAt } from '../../tree/tree.js';
import { ASSOCIATIONS, COORDSET_TYPES, SHAPE_NAMES, TOPOLOGY_TYPES } from '../vocabulary.js';

const SHAPE_WORDS = [...SHAPE_NAMES, 'mixed'];

const CHOICES: readonly [section: string, path: string[], words: readonly string[]][] = [
  ['coordsets', ['type'], COORDSET_TYPES],
  ['topologies', ['type'], TOPOLOGY_TYPES],
  ['topologies', ['elements', 'shape'], SHAPE_WORDS],
  ['topologies', ['subelements', 'shape'], SHAPE_WORDS],
  ['fields', ['association'], ASSOCIATIONS],
  ['adjsets', ['association'], ASSOCIATIONS],
  ['nestsets', ['association'], ASSOCIATIONS],
];

/** A domain in which near misses such as `Elements`, which Conduit refuses, are spelt as it wants. */
export function withStandardWords(tree: Tree): Tree {
  const top = new TreeCursor(tree);
  for (const [section, rest, words] of CHOICES) {
    for (const name of top.child(section).names) {
      const path = [section, name, ...rest];
      const word = top.at(path).nearest(words);
      if (word !== undefined && word !== treeAt(tree, path)) tree = withTreeAt(tree, path, word);
    }
  }
  return tree;
}
