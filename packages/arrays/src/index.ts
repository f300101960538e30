/**
 * Array handles: values described apart from where they lie.
 *
 * @module @meshwright/arrays
 */

export { type ArrayHandle, isArrayHandle } from './array-handle.js';
export { castArray, componentArray, compositeArray, groupedArray } from './handles/components.js';
export {
  axesOf,
  cartesianProduct,
  constantArray,
  countingArray,
  discardArray,
  indexArray,
  type UniformLayout,
  uniformLayoutOf,
  uniformPoints,
} from './handles/computed.js';
export {
  decoratedArray,
  type DecoratedSources,
  type ArrayDecorator,
  type ArrayTransform,
  transformedArray,
} from './handles/functional.js';
export {
  concatenatedArray,
  permutedArray,
  viewArray,
  type ArrayWindow,
  windowArray,
} from './handles/reindexed.js';
export { allocateLike, resizedArray } from './handles/resize.js';
export {
  allocateArray,
  arrayFrom,
  copyArray,
  type ElementsOf,
  type StridedLayout,
  wrapArray,
  wrapStrided,
} from './handles/stored.js';
export { ListArray } from './list-array.js';
export { allocateTypedArray } from './memory/allocate.js';
export { arrayRange, componentRanges } from './ranges.js';
export type { SubsetFunction } from './storage.js';
export { summarizeArray } from './summary.js';
export {
  type ArrayCases,
  asArrayOf,
  interleavedArray,
  isArrayOf,
  matchArray,
  viewArrayAs,
} from './unknown-type.js';
