import type { ScalarType } from '@meshwright/types';
import type { MachineType } from '@meshwright/worklet/internal';

export const wgslType: Readonly<Record<MachineType, string>> = {
  bool: 'bool',
  int: 'i32',
  uint: 'u32',
  float: 'f32',
  int64: 'vec2u',
  uint64: 'vec2u',
};

export const isWide = (type: MachineType): boolean => type === 'int64' || type === 'uint64';

/** A constant of `type`. */
export function printLiteral(value: number | boolean | bigint, type: MachineType): string {
  if (type === 'bool') return String(Boolean(value));
  if (type === 'float') {
    const rounded = Math.fround(Number(value));
    if (Number.isFinite(rounded))
      return `(${Object.is(rounded, -0) ? '-0.0' : rounded.toExponential(8)}f)`;
    return `floatOf(${new Uint32Array(Float32Array.of(rounded).buffer)[0]}u)`;
  }
  const whole =
    typeof value === 'bigint'
      ? value
      : Number.isFinite(value)
        ? BigInt(Math.trunc(value as number))
        : 0n;
  const word = (bits: bigint): string => `${BigInt.asUintN(32, bits)}u`;
  if (isWide(type)) return `vec2u(${word(whole)}, ${word(whole >> 32n)})`;
  return type === 'uint' ? word(whole) : `i32(${BigInt.asIntN(32, whole)})`;
}

/** `text`, of type `from`, as `to`. Integers wrap, and floats lose their fraction first. */
export function coerce(text: string, from: MachineType, to: MachineType): string {
  if (from === to || (isWide(from) && isWide(to))) return text;
  if (to === 'bool')
    return from === 'float' ? `isTruthy(${text})` : `any(${text} != ${wgslType[from]}())`;
  if (isWide(to))
    return from === 'float'
      ? `floatTo64(${text})`
      : from === 'int'
        ? `widen(${text})`
        : `vec2u(u32(${text}), 0u)`;
  if (to === 'float' && isWide(from))
    return `${from === 'int64' ? 'signedToFloat' : 'unsignedToFloat'}(${text})`;
  const narrow = isWide(from) ? `${text}.x` : from === 'float' ? `floatToInt(${text})` : text;
  return `${wgslType[to]}(${narrow})`;
}

/** An `i32` with its upper bits made those of an 8- or 16-bit `type`. Other types need nothing. */
export function wrapTo(type: ScalarType, text: string): string {
  if (type.bytes >= 4) return text;
  const bits = 8 * type.bytes;
  return type.isSigned ? `extractBits(${text}, 0u, ${bits}u)` : `(${text} & ${2 ** bits - 1})`;
}
