import type { Tree } from '@meshwright/blueprint';
import { TreeCursor } from '@meshwright/blueprint/internal';
import type { WritableProtocol } from '@meshwright/io';
import { bytesSource, encodeText, withDirectAccess } from '@meshwright/io/internal';
import { fromBase64, toBase64 } from './base64.js';
import { formatJson } from './format.js';
import { jsonHead, jsonProtocol, readJson } from './json.js';
import { pack, unpack } from './schema.js';

function* format(tree: Tree): Generator<string, void, void> {
  const { schema, pieces } = pack(tree, false);
  yield '{\n"schema": ';
  yield* formatJson(schema);
  yield ',\n"data": {"base64": "';
  yield* toBase64(pieces);
  yield '"}\n}\n';
}

/** Conduit's `conduit_base64_json` protocol: a schema, and the bytes that it describes as base64. */
export const conduitBase64JsonProtocol: WritableProtocol = {
  name: 'conduit_base64_json',
  rootProtocol: jsonProtocol,
  recognizes: async (source) =>
    /^\s*\{\s*("schema"\s*:\s*[[{][^]*"dtype"|"schema"[^]*"base64"|"data"\s*:\s*\{\s*"base64")/.test(
      (await jsonHead(source)) ?? '',
    ),
  async open(source) {
    const top = new TreeCursor(await readJson(source), { file: source.name });
    const [schema, text] = [top.child('schema'), top.at('data/base64')];
    const bytes = fromBase64(text.string());
    if (!bytes) throw text.expected('base64');
    return { tree: unpack(schema, await withDirectAccess(bytesSource(bytes))), close() {} };
  },
  encode: (tree) => encodeText(format(tree)),
};
