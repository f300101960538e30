import { allocateTypedArray } from '@meshwright/arrays';
import { isTreeList, isTreeObject, type Tree } from '@meshwright/blueprint';
import { TreeCursor } from '@meshwright/blueprint/internal';
import type { WritableProtocol } from '@meshwright/io';
import { describesLeaf, readDescription } from '@meshwright/io/internal';
import { scalarTypeOf, type ScalarType, type TypedArray } from '@meshwright/types';
import { jsonHead, jsonProtocol, readJson } from './json.js';
import { isEmptyList, pack } from './schema.js';

function convert(node: TreeCursor, type: ScalarType): TypedArray {
  const given = node.numbers();
  if (scalarTypeOf(given) === type) return given;
  const numbers: TypedArray = allocateTypedArray(type, given.length);
  for (let at = 0; at < given.length; at++) {
    const value = given[at];
    const isWhole = Number.isInteger(Number(value));
    numbers[at] = type.isBigInt ? BigInt(isWhole ? value : 0) : Number(value);
    if (type.isFloat || (isWhole && numbers[at] >= value && numbers[at] <= value)) continue;
    throw node.error(`Entry ${at} is ${value}, which ${type.name} cannot hold.`);
  }
  return numbers;
}

function withValues(node: TreeCursor): Tree {
  if (!describesLeaf(node)) {
    if (isEmptyList(node)) return [];
    const children = node.children.map(([name, child]) => [name, withValues(child)] as const);
    if (isTreeObject(node.tree)) return new Map(children);
    return isTreeList(node.tree) ? children.map(([, child]) => child) : node.tree!;
  }
  const [leaf, value] = [readDescription(node), node.child('value')];
  if (!leaf) return null;
  if (!value.exists && leaf.count > 0) {
    throw value.error(
      'There is no value. If this is the schema of a conduit_bin file, open that file.',
    );
  }
  if (leaf.isText) return value.optional?.string() ?? '';
  const numbers = convert(value.optional ?? value.holding(null), leaf.type);
  if (numbers.length === leaf.count || !node.has('number_of_elements')) return numbers;
  throw value.error(`Expected ${leaf.count} numbers, but found ${numbers.length}.`);
}

/** Conduit's `conduit_json` protocol: JSON in which each leaf gives its type beside its value. */
export const conduitJsonProtocol: WritableProtocol = {
  name: 'conduit_json',
  rootProtocol: jsonProtocol,
  async recognizes(source) {
    const head = (await jsonHead(source)) ?? '';
    return /"dtype"\s*:\s*"/.test(head) && /"(number_of_elements|value)"\s*:|"empty"/.test(head);
  },
  async open(source) {
    return {
      tree: withValues(new TreeCursor(await readJson(source), { file: source.name })),
      close() {},
    };
  },
  encode: (tree) => jsonProtocol.encode(pack(tree, true).schema),
};
