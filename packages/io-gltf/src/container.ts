// Written here, because glTF-Transform imports `node:fs`, which stops esbuild from bundling for browsers.
import { LimitError } from '@meshwright/types';

const [MAGIC, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942];
const VERSION = 2;
const SPACE = 0x20;
const MOST_BYTES = 2 ** 32 - 1;

/** The size that `bytes` take in a `.glb` file, where everything starts on a multiple of four. */
export function padded(bytes: number): number {
  return 4 * Math.ceil(bytes / 4);
}

function words(...numbers: number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * numbers.length));
  numbers.forEach((number, at) => view.setUint32(4 * at, number, true));
  return new Uint8Array(view.buffer);
}

/** The `.glb` file of a glTF `document` whose one buffer is `arrays`, each padded. Errors name `path`. */
export function* glbBytes(
  document: object,
  arrays: readonly ArrayBufferView[],
  path: string,
): Iterable<Uint8Array> {
  const text = new TextEncoder().encode(JSON.stringify(document));
  const json = new Uint8Array(padded(text.length)).fill(SPACE);
  json.set(text);
  const binarySize = arrays.reduce((sum, { byteLength }) => sum + padded(byteLength), 0);
  const size = 20 + json.length + (binarySize > 0 ? 8 + binarySize : 0);
  if (size > MOST_BYTES)
    throw new LimitError(`${path}: A .glb file holds less than 4 GiB, not ${size} bytes.`);

  yield* [words(MAGIC, VERSION, size, json.length, JSON_CHUNK), json];
  if (binarySize > 0) yield words(binarySize, BINARY_CHUNK);
  for (const { buffer, byteOffset, byteLength } of arrays) {
    yield new Uint8Array(buffer, byteOffset, byteLength);
    if (byteLength % 4 > 0) yield new Uint8Array(padded(byteLength) - byteLength);
  }
}
