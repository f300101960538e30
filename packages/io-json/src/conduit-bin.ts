import { TreeCursor } from '@meshwright/blueprint/internal';
import type { WritableProtocol } from '@meshwright/io';
import { coalesced, normalizeText, withDirectAccess } from '@meshwright/io/internal';
import { FileError } from '@meshwright/types';
import { jsonProtocol } from './json.js';
import { parseJson } from './parse.js';
import { pack, unpack } from './schema.js';

const SCHEMA_SUFFIX = '_json';
const HEAD_BYTES = 512;

/**
 * Conduit's `conduit_bin` protocol: raw bytes, and their schema in a file whose name also ends in
 * `_json`. An open file reads only the arrays that are asked for.
 */
export const conduitBinProtocol: WritableProtocol = {
  name: 'conduit_bin',
  aliases: ['conduit_bin_json'],
  rootProtocol: jsonProtocol,
  // The bytes have no signature. Any string among them ends in a NUL, which other text does not have.
  recognizes: async (source, sidecar) =>
    /\.conduit_bin$/i.test(source.name) ||
    ((await source.read(0, HEAD_BYTES)).includes(0) &&
      (await sidecar?.(SCHEMA_SUFFIX)) !== undefined),
  async open(source, sidecar) {
    const [file, bytes] = [source.name + SCHEMA_SUFFIX, await sidecar?.(SCHEMA_SUFFIX)];
    if (!bytes)
      throw new FileError(
        `${source.name}: Its schema should be in ${file}, but there is no such file.`,
      );
    const schema = new TreeCursor(parseJson(normalizeText(bytes), file), { file });
    return { tree: unpack(schema, await withDirectAccess(source)), close() {} };
  },
  encode: (tree) => coalesced(pack(tree, false).pieces),
  sidecars: (tree) => ({ [SCHEMA_SUFFIX]: jsonProtocol.encode(pack(tree, false).schema) }),
};
