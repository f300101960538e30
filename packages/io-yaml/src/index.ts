/**
 * Conduit trees as YAML.
 *
 * @module @meshwright/io-yaml
 */

import type { WritableProtocol } from '@meshwright/io';
import { encodeText, normalizeText } from '@meshwright/io/internal';
import { formatYaml } from './format.js';
import { parseYaml } from './parse.js';

const HEAD_BYTES = 4096;
const TAB = 0x09;

/**
 * Conduit's `yaml` protocol. It takes any text for YAML, so put it last among protocols.
 *
 * @example
 * const tree = await decodeTree(bytes, yamlProtocol);
 */
export const yamlProtocol: WritableProtocol = {
  name: 'yaml',
  prefersPrintfIndex: true,
  async recognizes(source) {
    return normalizeText(await source.read(0, HEAD_BYTES)).every((byte) => byte >= TAB);
  },
  async open(source) {
    const bytes = normalizeText(await source.read(0, source.size));
    return { tree: await parseYaml(bytes, source.name), close() {} };
  },
  encode: (tree) => encodeText(formatYaml(tree)),
};
