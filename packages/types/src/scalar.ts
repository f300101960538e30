/** The typed array that stores each scalar type. */
export interface TypedArrays {
  int8: Int8Array;
  uint8: Uint8Array;
  int16: Int16Array;
  uint16: Uint16Array;
  int32: Int32Array;
  uint32: Uint32Array;
  int64: BigInt64Array;
  uint64: BigUint64Array;
  float32: Float32Array;
  float64: Float64Array;
}

/** The name of a scalar type. */
export type ScalarName = keyof TypedArrays;

/** Any typed array that Meshwright stores values in. */
export type TypedArray = TypedArrays[ScalarName];

/** The name of the scalar type that the typed array `A` holds. */
export type ScalarNameOf<A extends TypedArray> = {
  [N in ScalarName]: A extends TypedArrays[N] ? N : never;
}[ScalarName];

/** One number. 64-bit integers are `bigint`s, so that they stay exact. */
export type Scalar = number | bigint;

/** Makes a typed array, of its own or over part of a buffer. */
export interface TypedArrayConstructor<A extends TypedArray> {
  new (length: number): A;
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): A;
}

/** A type of single numbers. It is both a run-time description and a static type. */
export interface ScalarType<N extends ScalarName = ScalarName> {
  readonly kind: 'scalar';
  readonly name: N;
  /** The type of the numbers in a value: for a scalar type, itself. */
  readonly scalar: ScalarType<N>;
  /** How many numbers make one value. */
  readonly width: 1;
  readonly zero: TypedArrays[N][number];
  /** The size of one number. */
  readonly bytes: 1 | 2 | 4 | 8;
  readonly isFloat: boolean;
  readonly isSigned: boolean;
  /** Whether values are `bigint`s. */
  readonly isBigInt: boolean;
  readonly Array: TypedArrayConstructor<TypedArrays[N]>;
}

function scalarType<N extends ScalarName>(
  name: N,
  Array: TypedArrayConstructor<TypedArrays[N]>,
): ScalarType<N> {
  const sample = new Array(1);
  const type = {
    kind: 'scalar',
    name,
    width: 1,
    zero: sample[0],
    bytes: sample.BYTES_PER_ELEMENT,
    isFloat: name.startsWith('float'),
    isSigned: !name.startsWith('uint'),
    isBigInt: typeof sample[0] === 'bigint',
    Array,
  };
  // Not enumerable, so that printing or serialising a type meets no cycle.
  return Object.freeze(Object.defineProperty(type, 'scalar', { value: type })) as ScalarType<N>;
}

/** Signed 8-bit integers. */
export const Int8 = scalarType('int8', Int8Array);
/** Unsigned 8-bit integers. */
export const UInt8 = scalarType('uint8', Uint8Array);
/** Signed 16-bit integers. */
export const Int16 = scalarType('int16', Int16Array);
/** Unsigned 16-bit integers. */
export const UInt16 = scalarType('uint16', Uint16Array);
/** Signed 32-bit integers. */
export const Int32 = scalarType('int32', Int32Array);
/** Unsigned 32-bit integers. */
export const UInt32 = scalarType('uint32', Uint32Array);
/** Signed 64-bit integers, read and written as `bigint`s. */
export const Int64 = scalarType('int64', BigInt64Array);
/** Unsigned 64-bit integers, read and written as `bigint`s. */
export const UInt64 = scalarType('uint64', BigUint64Array);
/** Single-precision floats. */
export const Float32 = scalarType('float32', Float32Array);
/** Double-precision floats. */
export const Float64 = scalarType('float64', Float64Array);
/** The default float: the precision that every device has. */
export const Float = Float32;
/** The index of a point, a cell or an array entry. */
export const Id = Int32;
/** The index of a component in a Vec, or of a point in a cell. */
export const IdComponent = Int32;

/** The most points, cells or connectivity entries that one partition can have. */
export const MAX_ID = 0x7fffffff;

/** Every scalar type, by name. */
export const scalarTypes: { readonly [N in ScalarName]: ScalarType<N> } = {
  int8: Int8,
  uint8: UInt8,
  int16: Int16,
  uint16: UInt16,
  int32: Int32,
  uint32: UInt32,
  int64: Int64,
  uint64: UInt64,
  float32: Float32,
  float64: Float64,
};

const byArrayName = new Map<string, ScalarType>(
  Object.values(scalarTypes).map((type) => [type.Array.name, type]),
).set('Uint8ClampedArray', UInt8);

/** Whether `value` is a typed array of one of the scalar types. */
export function isTypedArray(value: unknown): value is TypedArray {
  return ArrayBuffer.isView(value) && byArrayName.has((value as TypedArray)[Symbol.toStringTag]);
}

/** The type of a typed array's elements. */
export function scalarTypeOf<A extends TypedArray>(array: A): ScalarType<ScalarNameOf<A>> {
  return byArrayName.get(array[Symbol.toStringTag]) as ScalarType<ScalarNameOf<A>>;
}
