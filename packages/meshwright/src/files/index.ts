export { browserStore, memoryStore, urlStore } from '@meshwright/io';
export type {
  BlueprintFile,
  BlueprintMesh,
  Content,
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
export { convert, type ConvertOptions } from './convert.js';
export type { ReadFileOptions, ReadStreamOptions, WriteFileOptions } from './options.js';
export * from './read.js';
export { readSeries } from './series.js';
export * from './trees.js';
export { verify } from './verify.js';
export * from './write.js';
