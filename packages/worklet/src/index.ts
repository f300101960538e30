/**
 * Worklets, their compiler, the serial and debug devices, and parallel primitives.
 *
 * @module @meshwright/worklet
 */

export { mapField, reduceGroups, visitCells, visitNeighborhoods } from './definition/kinds.js';
export { defineObject, type ObjectDefinition, type WorkletObject } from './definition/objects.js';
export {
  AnyScalar,
  AnyValue,
  AnyVec,
  atomic,
  cellsIn,
  constant,
  type DeclaredType,
  exact,
  fieldIn,
  floatLike,
  type GenericType,
  gridIn,
  groupIn,
  like,
  type Like,
  listIn,
  literal,
  neighborsIn,
  objectIn,
  type Parameter,
  type ParameterRole,
  pointsIn,
  wholeCellsIn,
  wholeIn,
  wholeOut,
  wholePointsIn,
} from './definition/parameters.js';
export type {
  BodyArguments,
  BodyResult,
  CallArguments,
  CallResult,
  GridArgument,
  ParameterList,
  PointsArgument,
  ResultType,
  Returns,
} from './definition/signature.js';
export { helper, type Helper, type Usable, type Uses } from './definition/uses.js';
export type {
  ArrayReader,
  ArrayWriter,
  AtomicArray,
  Boundary,
  CellInputs,
  CellReader,
  CommonInputs,
  GridReader,
  GroupInputs,
  NeighborhoodInputs,
  Neighbors,
  PointInputs,
} from './definition/views.js';
export type { Worklet, WorkletDefinition, WorkletKind } from './definition/worklet.js';
export { debugDevice } from './devices/debug/debug.js';
export type { Device, RunControl, RunOptions } from './devices/device.js';
export {
  type DeviceFactory,
  deviceNames,
  registerDevice,
  resolveDevice,
  setDefaultDevice,
} from './devices/registry.js';
export { serialDevice } from './devices/serial.js';
export { invoke, type InvokeOptions } from './launch/invoke.js';
export type { LaunchOptions } from './launch/prepare.js';
export {
  type CountingScatter,
  type Scatter,
  scatterUniform,
  type UniformScatter,
} from './launch/scatter.js';
export { lowerBounds, upperBounds } from './primitives/binary-search.js';
export { bucketByKey } from './primitives/buckets.js';
export { groupByKey, type KeyGroups, reduceByKey } from './primitives/by-key.js';
export { compact, indicesWhere, runStarts, unique } from './primitives/compact.js';
export {
  countsToOffsets,
  offsetsToCounts,
  repeatIndices,
  scatterCounting,
} from './primitives/counts.js';
export { gather } from './primitives/gather.js';
export { type EqualGroups, groupEqual } from './primitives/group-equal.js';
export type { Combine, CustomOperator, Operator } from './primitives/operators.js';
export { reduce, type ReduceOptions } from './primitives/reduce.js';
export { scanExclusive, scanExtended, scanInclusive, type ScanOptions } from './primitives/scan.js';
export { type KeyedValues, sort, sortByKey, sortedOrder } from './primitives/sort.js';
export { pointLinks } from './topology/point-links.js';
export { shapesPresent } from './topology/shapes.js';
export { visitPoints } from './topology/visit-points.js';
