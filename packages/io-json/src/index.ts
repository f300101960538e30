import { isTreeObject, type Tree } from '@meshwright/blueprint';
import { decodeText, encodeText, normalizeText, type Protocol } from '@meshwright/io';
import { UnsupportedError } from '@meshwright/types';
import { formatJson } from './format.js';
import { parseJson } from './parse.js';

const HEAD_BYTES = 4096;

/** Whether the first leaf is described by a schema, as in Conduit's other JSON protocols. */
function hasSchema(tree: Tree | undefined): boolean {
  if (!isTreeObject(tree)) return false;
  if (tree.has('dtype') && tree.has('number_of_elements')) return true;
  const [first] = tree;
  return hasSchema(first?.[1]);
}

/**
 * Conduit's `json` protocol.
 *
 * @example
 * const tree = await readTree(bytes, jsonProtocol);
 */
export const jsonProtocol: Protocol = {
  name: 'json',
  async recognizes(source) {
    const head = decodeText(normalizeText(await source.read(0, HEAD_BYTES)));
    // YAML may begin with a brace too, but then its first name is hardly ever quoted.
    return /^\s*(\/[/*]|(\[\s*)*(\{\s*(["}/]|$)|$))/.test(head) && head.trim() !== '';
  },
  async open(source) {
    const tree = parseJson(normalizeText(await source.read(0, source.size)), source.name);
    if (hasSchema(tree)) {
      throw new UnsupportedError(
        `${source.name}: JSON with a Conduit schema (conduit_json, conduit_base64_json, conduit_bin) is not supported. Save it as json, yaml or hdf5.`,
      );
    }
    return { tree, close() {} };
  },
  encode: (tree) => encodeText(formatJson(tree)),
};
