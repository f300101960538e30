export type * from './format.js';
export { memoryStore, type MemoryStore } from './stores/memory-store.js';
export { bytesSource, openSource } from './stores/reading.js';
export type * from './stores/store.js';
export * from './text/index.js';
