// What needs no file system of its own.
export { browserStore, memoryStore, urlStore } from '@meshwright/io';
export type {
  BlueprintFile,
  BlueprintMesh,
  Content,
  Detour,
  DomainTrees,
  MemoryStore,
  MeshSelection,
  OutputFile,
  ReadResult,
  Source,
  Store,
  UrlStoreOptions,
  WritableStore,
} from '@meshwright/io';
export { checkOutput } from './access.js';
export type { ConvertOptions } from './blueprint-access.js';
export type { ReadFileOptions, ReadStreamOptions, WriteFileOptions } from './options.js';
