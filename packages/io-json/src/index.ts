/**
 * Conduit trees as JSON, plain or with a schema, and as conduit_bin.
 *
 * @module @meshwright/io-json
 */

export { conduitBinProtocol } from './conduit-bin.js';
export { conduitBase64JsonProtocol } from './conduit-base64-json.js';
export { conduitJsonProtocol } from './conduit-json.js';
export { jsonProtocol } from './json.js';
