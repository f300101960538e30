import { Float32, Float64, type Scalar, type ScalarType, scalarTypes } from './scalar.js';

/**
 * The function that converts any number to `type` as a typed array would: floats round, and
 * integers drop their fraction and wrap, with 0 for NaN and the infinities.
 */
export function converterTo<T extends ScalarType>(type: T): (value: Scalar) => T['zero'] {
  const bits = 8 * type.bytes;
  const wrap = (value: bigint): bigint =>
    type.isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
  if (type.isBigInt) {
    return (value) => {
      if (typeof value === 'bigint') return wrap(value);
      return Number.isFinite(value) ? wrap(BigInt(Math.trunc(value))) : 0n;
    };
  }
  if (type.isFloat) return bits === 32 ? (value) => Math.fround(Number(value)) : Number;
  const cell = new type.Array(1) as Int32Array;
  return (value) => {
    cell[0] = typeof value === 'bigint' ? Number(wrap(value)) : value;
    return cell[0];
  };
}

/** Whether every value of type `from` is also a value of type `to`. */
export function convertsExactly(from: ScalarType, to: ScalarType): boolean {
  if (from.isFloat) return to.isFloat && to.bytes >= from.bytes;
  if (to.isFloat) return to.bytes > from.bytes;
  if (from.isSigned === to.isSigned) return to.bytes >= from.bytes;
  return to.isSigned && to.bytes > from.bytes;
}

/** The smallest type that holds the values of all `types`, or `Float64` where none does. */
export function commonScalarType(types: readonly ScalarType[]): ScalarType {
  const candidates = [...types, ...Object.values(scalarTypes)];
  return candidates.find((to) => types.every((from) => convertsExactly(from, to))) ?? Float64;
}

/** The float type for results computed from values of `type`. */
export function floatTypeFor(type: ScalarType): ScalarType<'float32' | 'float64'> {
  return convertsExactly(type, Float32) ? Float32 : Float64;
}
