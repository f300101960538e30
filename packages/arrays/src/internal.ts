// For Meshwright's own packages. None of it is promised to stay.
export { Handle } from './array-handle.js';
export { allocateShared, canShareMemory } from './memory/allocate.js';
export { type DeviceCopy, type Memory } from './memory/memory.js';
export { memoriesOf } from './memory/residence.js';
export type { ComponentOf, Storage, Strand } from './storage.js';
