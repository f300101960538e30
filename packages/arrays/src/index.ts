export { ArrayHandle, isArrayHandle } from './array-handle.js';
export * from './handles/components.js';
export * from './handles/computed.js';
export * from './handles/reindexed.js';
export * from './handles/stored.js';
export { allocateShared, allocateTypedArray, canShareMemory } from './memory/allocate.js';
export { Memory } from './memory/memory.js';
export { arrayRange, componentRanges } from './ranges.js';
export type { ComponentOf, Storage, Strand } from './storage.js';
