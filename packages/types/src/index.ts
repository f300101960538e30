/**
 * Scalar and Vec types, ranges, bounds and error classes.
 *
 * @module @meshwright/types
 */

export { commonScalarType, floatTypeFor } from './conversion.js';
export {
  DataError,
  DeviceError,
  type ErrorCode,
  FileError,
  FormatError,
  isMeshwrightError,
  LimitError,
  MeshwrightError,
  OptionError,
  type Place,
  UnsupportedError,
  WorkletError,
} from './errors.js';
export { matrixMath } from './math/matrix-math.js';
export type { Matrix, SameLength, VecLike } from './math/operands.js';
export { boundsMath, rangeMath } from './math/range-math.js';
export { transformMath } from './math/transform-math.js';
export { vecMath } from './math/vec-math.js';
export {
  Id2,
  Id3,
  Id4,
  IdComponent2,
  IdComponent3,
  IdComponent4,
  Vec2f,
  Vec2f32,
  Vec2f64,
  Vec2i16,
  Vec2i32,
  Vec2i64,
  Vec2i8,
  Vec2u16,
  Vec2u32,
  Vec2u64,
  Vec2u8,
  Vec3f,
  Vec3f32,
  Vec3f64,
  Vec3i16,
  Vec3i32,
  Vec3i64,
  Vec3i8,
  Vec3u16,
  Vec3u32,
  Vec3u64,
  Vec3u8,
  Vec4f,
  Vec4f32,
  Vec4f64,
  Vec4i16,
  Vec4i32,
  Vec4i64,
  Vec4i8,
  Vec4u16,
  Vec4u32,
  Vec4u64,
  Vec4u8,
} from './named-vecs.js';
export {
  type Bounds,
  emptyBounds,
  emptyRange,
  type Range,
  unionOfBounds,
  unionOfRanges,
} from './range.js';
export {
  Float,
  Float32,
  Float64,
  Id,
  IdComponent,
  Int16,
  Int32,
  Int64,
  Int8,
  MAX_ID,
  type Scalar,
  type ScalarName,
  type ScalarNameOf,
  type ScalarType,
  scalarTypeOf,
  scalarTypes,
  type TypedArray,
  type TypedArrayConstructor,
  type TypedArrays,
  UInt16,
  UInt32,
  UInt64,
  UInt8,
} from './scalar.js';
export {
  componentCount,
  type ComponentCount,
  componentType,
  type ComponentType,
  withComponent,
  type WithComponentType,
  withScalar,
  type WithScalarType,
} from './traits.js';
export {
  type Nested,
  type Tuple,
  type UnknownVecType,
  type Value,
  type ValueType,
  vec,
  type Vec,
  type Vec2,
  type Vec3,
  type Vec4,
  type VecType,
} from './vec.js';
