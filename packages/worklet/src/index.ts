export * from './definition/parameters.js';
export type * from './definition/signature.js';
export { type Helper, helper, type Usable, type Uses } from './definition/uses.js';
export type * from './definition/views.js';
export {
  mapField,
  visitCells,
  type Worklet,
  type WorkletDefinition,
  type WorkletKind,
} from './definition/worklet.js';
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
