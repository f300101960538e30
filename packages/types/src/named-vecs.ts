// Each is marked pure, so that a bundler keeps only those that an app uses.
import {
  Float,
  Float32,
  Float64,
  Id,
  IdComponent,
  Int16,
  Int32,
  Int64,
  Int8,
  UInt16,
  UInt32,
  UInt64,
  UInt8,
} from './scalar.js';
import { vec } from './vec.js';

/** Two default floats. */
export const Vec2f = /* @__PURE__ */ vec(Float, 2);
/** Three default floats. */
export const Vec3f = /* @__PURE__ */ vec(Float, 3);
/** Four default floats. */
export const Vec4f = /* @__PURE__ */ vec(Float, 4);

/** Two single-precision floats. */
export const Vec2f32 = /* @__PURE__ */ vec(Float32, 2);
/** Three single-precision floats. */
export const Vec3f32 = /* @__PURE__ */ vec(Float32, 3);
/** Four single-precision floats. */
export const Vec4f32 = /* @__PURE__ */ vec(Float32, 4);

/** Two double-precision floats. */
export const Vec2f64 = /* @__PURE__ */ vec(Float64, 2);
/** Three double-precision floats. */
export const Vec3f64 = /* @__PURE__ */ vec(Float64, 3);
/** Four double-precision floats. */
export const Vec4f64 = /* @__PURE__ */ vec(Float64, 4);

/** Two signed 8-bit integers. */
export const Vec2i8 = /* @__PURE__ */ vec(Int8, 2);
/** Three signed 8-bit integers. */
export const Vec3i8 = /* @__PURE__ */ vec(Int8, 3);
/** Four signed 8-bit integers. */
export const Vec4i8 = /* @__PURE__ */ vec(Int8, 4);

/** Two unsigned 8-bit integers. */
export const Vec2u8 = /* @__PURE__ */ vec(UInt8, 2);
/** Three unsigned 8-bit integers. */
export const Vec3u8 = /* @__PURE__ */ vec(UInt8, 3);
/** Four unsigned 8-bit integers. */
export const Vec4u8 = /* @__PURE__ */ vec(UInt8, 4);

/** Two signed 16-bit integers. */
export const Vec2i16 = /* @__PURE__ */ vec(Int16, 2);
/** Three signed 16-bit integers. */
export const Vec3i16 = /* @__PURE__ */ vec(Int16, 3);
/** Four signed 16-bit integers. */
export const Vec4i16 = /* @__PURE__ */ vec(Int16, 4);

/** Two unsigned 16-bit integers. */
export const Vec2u16 = /* @__PURE__ */ vec(UInt16, 2);
/** Three unsigned 16-bit integers. */
export const Vec3u16 = /* @__PURE__ */ vec(UInt16, 3);
/** Four unsigned 16-bit integers. */
export const Vec4u16 = /* @__PURE__ */ vec(UInt16, 4);

/** Two signed 32-bit integers. */
export const Vec2i32 = /* @__PURE__ */ vec(Int32, 2);
/** Three signed 32-bit integers. */
export const Vec3i32 = /* @__PURE__ */ vec(Int32, 3);
/** Four signed 32-bit integers. */
export const Vec4i32 = /* @__PURE__ */ vec(Int32, 4);

/** Two unsigned 32-bit integers. */
export const Vec2u32 = /* @__PURE__ */ vec(UInt32, 2);
/** Three unsigned 32-bit integers. */
export const Vec3u32 = /* @__PURE__ */ vec(UInt32, 3);
/** Four unsigned 32-bit integers. */
export const Vec4u32 = /* @__PURE__ */ vec(UInt32, 4);

/** Two signed 64-bit integers. */
export const Vec2i64 = /* @__PURE__ */ vec(Int64, 2);
/** Three signed 64-bit integers. */
export const Vec3i64 = /* @__PURE__ */ vec(Int64, 3);
/** Four signed 64-bit integers. */
export const Vec4i64 = /* @__PURE__ */ vec(Int64, 4);

/** Two unsigned 64-bit integers. */
export const Vec2u64 = /* @__PURE__ */ vec(UInt64, 2);
/** Three unsigned 64-bit integers. */
export const Vec3u64 = /* @__PURE__ */ vec(UInt64, 3);
/** Four unsigned 64-bit integers. */
export const Vec4u64 = /* @__PURE__ */ vec(UInt64, 4);

/** Two ids. */
export const Id2 = /* @__PURE__ */ vec(Id, 2);
/** Three ids. */
export const Id3 = /* @__PURE__ */ vec(Id, 3);
/** Four ids. */
export const Id4 = /* @__PURE__ */ vec(Id, 4);

/** Two component indices. */
export const IdComponent2 = /* @__PURE__ */ vec(IdComponent, 2);
/** Three component indices. */
export const IdComponent3 = /* @__PURE__ */ vec(IdComponent, 3);
/** Four component indices. */
export const IdComponent4 = /* @__PURE__ */ vec(IdComponent, 4);
