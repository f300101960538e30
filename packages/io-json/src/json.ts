import type { Tree } from '@meshwright/blueprint';
import type { Source, WritableProtocol } from '@meshwright/io';
import { decodeText, encodeText, normalizeText } from '@meshwright/io/internal';
import { formatJson } from './format.js';
import { parseJson } from './parse.js';

const HEAD_BYTES = 4096;

/** The start of a file after any comments, if it is JSON. */
export async function jsonHead(source: Source): Promise<string | undefined> {
  const head = decodeText(normalizeText(await source.read(0, HEAD_BYTES)));
  // YAML may begin with a brace too, but then its first name is hardly ever quoted.
  const isJson = /^\s*(\/[/*]|(\[\s*)*(\{\s*(["}/]|$)|$))/.test(head) && head.trim() !== '';
  return isJson ? head.replace(/^(\s|\/\/.*|\/\*[^]*?\*\/)+/, '') : undefined;
}

export async function readJson(source: Source): Promise<Tree> {
  return parseJson(normalizeText(await source.read(0, source.size)), source.name);
}

/**
 * Conduit's `json` protocol. It takes any JSON, so put it after the others of this package.
 *
 * @example
 * const tree = await decodeTree(bytes, jsonProtocol);
 */
export const jsonProtocol: WritableProtocol = {
  name: 'json',
  recognizes: async (source) => (await jsonHead(source)) !== undefined,
  open: async (source) => ({ tree: await readJson(source), close() {} }),
  encode: (tree) => encodeText(formatJson(tree)),
};
