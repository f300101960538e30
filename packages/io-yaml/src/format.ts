import { isTreeList, type Tree } from '@meshwright/blueprint';
import { checkTreeDepth } from '@meshwright/blueprint/internal';
import { formatNumbers } from '@meshwright/io/internal';
import { isTypedArray } from '@meshwright/types/internal';

/** YAML wants a `?` before a key that is longer. */
const LONGEST_SIMPLE_KEY = 1000;

/** A brace is escaped too, because Conduit takes a root file that has one for JSON. */
function quoted(text: string): string {
  const escape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[{\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, escape);
}

function label(name: string, indent: string): string {
  const isPlain = /^[a-z_]\w*$/i.test(name) && !/^(null|true|false|yes|no|on|off)$/i.test(name);
  const key = isPlain ? name : quoted(name);
  return key.length > LONGEST_SIMPLE_KEY ? `? ${key}\n${indent}:` : `${key}:`;
}

/** The text that follows a key or a dash, up to the end of its last line. */
function* formatNode(tree: Tree, depth: number, inList: boolean): Generator<string, void, void> {
  checkTreeDepth(depth);
  const gap = depth > 0 ? ' ' : '';
  if (tree === null) return yield '\n';
  if (typeof tree === 'string') return yield `${gap}${quoted(tree)}\n`;
  if (isTypedArray(tree)) {
    yield gap;
    yield* formatNumbers(tree, inList);
    return yield '\n';
  }

  const isList = isTreeList(tree);
  const indent = '  '.repeat(depth);
  let isEmpty = true;
  for (const [name, child] of isList ? tree.entries() : tree) {
    if (isEmpty && depth > 0) yield '\n';
    isEmpty = false;
    yield indent + (typeof name === 'string' ? label(name, indent) : '-');
    yield* formatNode(child, depth + 1, isList);
  }
  if (isEmpty) yield `${gap}${isList ? '[]' : '{}'}\n`;
}

/** The YAML text of `tree`, in pieces. */
export function formatYaml(tree: Tree): Iterable<string> {
  return formatNode(tree, 0, false);
}
