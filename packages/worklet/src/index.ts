export {
  type BoundMethods,
  defineObject,
  type ObjectDefinition,
  type WorkletObject,
} from './definition/objects.js';
export * from './definition/parameters.js';
export type * from './definition/signature.js';
export { type Helper, helper, type Usable, type Uses } from './definition/uses.js';
export type * from './definition/views.js';
export * from './definition/kinds.js';
export type { Worklet, WorkletDefinition, WorkletKind } from './definition/worklet.js';
export { debugDevice } from './devices/debug/debug.js';
export type * from './devices/device.js';
export * from './devices/registry.js';
export { serialDevice } from './devices/serial.js';
export * from './launch/invoke.js';
export type { LaunchOptions } from './launch/prepare.js';
export {
  type CountingScatter,
  type Scatter,
  scatterUniform,
  type UniformScatter,
} from './launch/scatter.js';
export * from './primitives/counts.js';
export * from './primitives/gather.js';
export * from './primitives/group-equal.js';
export type { Combine, CustomOperator, Operator } from './primitives/operators.js';
export * from './primitives/reduce.js';
export * from './primitives/scan.js';
export * from './primitives/bounds.js';
export { bucketByKey } from './primitives/buckets.js';
export * from './primitives/by-key.js';
export * from './primitives/compact.js';
export * from './primitives/sort.js';
export * from './topology/point-links.js';
export * from './topology/shapes.js';
export * from './topology/visit-points.js';
export { lowestBit } from './primitives/bits.js';
