// For Meshwright's own packages. None of it is promised to stay.
export {
  decodeTies,
  decodeWhole,
  encodeTies,
  encodeWhole,
  isJoined,
  seamsOf,
  type StoredWhole,
  tiesAmong,
  wholeToStore,
  withTimeOf,
  type WrittenWhole,
} from '@meshwright/blueprint/internal';
export type * from './pieces.js';
export { bytesOf, coalesced, encodeCString } from './protocols/byte-pieces.js';
export {
  checkExtent,
  decodeCString,
  type DescribedLeaf,
  describesLeaf,
  readDescribed,
  readDescription,
} from './protocols/described-leaf.js';
export { joinNumbers, NumberListReader } from './protocols/number-lists.js';
export { encodeText, formatNumbers } from './protocols/text-output.js';
export { unknownName } from './roots/reading/mesh-source.js';
export { blueprintPieces } from './roots/writing/piece-writer.js';
export { chooseProtocol } from './roots/writing/layout.js';
export { isLinkedAway, openNamedFile } from './stores/named-files.js';
export { leavesFolder, normalizePath, splitPath } from './stores/paths.js';
export { bytesSource, openSource, readAndClose, withDirectAccess } from './stores/sources.js';
export * from './text/index.js';
