export type * from './format.js';
export type * from './protocols/protocol.js';
export { decodeTree, readTreeFile, treeFiles } from './protocols/tree-files.js';
export type { BlueprintMesh, MeshSelection } from './roots/reading/blueprint-mesh.js';
export { copiedFiles, type CopyOptions, type CopySource } from './roots/copier.js';
export {
  type BlueprintFile,
  listBlueprintFile,
  openBlueprintFile,
  readBlueprintFile,
} from './roots/reading/reader.js';
export type { OpenOptions } from './roots/reading/root-file.js';
export { verifyBlueprintFile, type VerifyOptions } from './roots/verifier.js';
export { blueprintFiles, domainFiles, type DomainTrees } from './roots/writing/writer.js';
export { browserStore } from './stores/browser-store.js';
export { memoryStore, type MemoryStore } from './stores/memory-store.js';
export type { Content, OutputFile, Source, Store, WritableStore } from './stores/store.js';
export { urlStore, type UrlStoreOptions } from './stores/url-store.js';
