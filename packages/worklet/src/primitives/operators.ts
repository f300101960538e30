import {
  Int32,
  OptionError,
  type Scalar,
  type ScalarType,
  type ValueType,
  withScalar,
} from '@meshwright/types';
import type { TunedOperator } from './tuned.js';

/** Combines two numbers. It is written in the worklet subset. */
export type Combine = (a: number, b: number) => number;

/** An associative way to combine numbers, and the number that changes nothing under it. */
export interface CustomOperator {
  readonly combine: Combine;
  readonly identity: Scalar;
}

/** How a scan or a reduction combines values, component by component. `min` and `max` pass over NaN. */
export type Operator = 'sum' | 'min' | 'max' | CustomOperator;

const sum: Combine = (a, b) => a + b;
const min: Combine = (a, b) => (b < a ? b : a);
const max: Combine = (a, b) => (b > a ? b : a);

/** Adds counts, but stops at the highest id rather than wrapping, so that too large a total shows. */
export const addSaturating: Combine = (a, b) => a + Math.min(b, 0x7fffffff - a);

/** The name under which a device may have a tuned form of an operator. */
export const tunedNames = new Map<Combine, TunedOperator>([
  [sum, 'sum'],
  [min, 'min'],
  [max, 'max'],
  [addSaturating, 'saturating-sum'],
]);

function limitsOf({ isFloat, isSigned, bytes }: ScalarType): [lowest: Scalar, highest: Scalar] {
  if (isFloat) return [-Infinity, Infinity];
  const span = 1n << BigInt(8 * bytes - (isSigned ? 1 : 0));
  return [isSigned ? -span : 0n, span - 1n];
}

/** What `operator` is for numbers of `type`. */
function resolveOperator(operator: Operator, type: ScalarType): CustomOperator {
  if (operator === 'sum') return { combine: sum, identity: type.zero };
  if (operator === 'min') return { combine: min, identity: limitsOf(type)[1] };
  if (operator === 'max') return { combine: max, identity: limitsOf(type)[0] };
  if (typeof operator?.combine === 'function') return operator;
  throw new OptionError('An operator is "sum", "min", "max" or { combine, identity }.');
}

/** The operator in `options`. One that is given in their place would silently be a sum. */
export function operatorIn(options: { operator?: Operator }, type: ScalarType): CustomOperator {
  if (typeof options !== 'object' || 'combine' in options) {
    throw new OptionError("Give the operator as an option, as in { operator: 'max' }.");
  }
  return resolveOperator(options.operator ?? 'sum', type);
}

/** Remembers what `make` returns for each function, so that its worklets are compiled once. */
export function perOperator<W>(make: (combine: Combine) => W): (combine: Combine) => W {
  const made = new WeakMap<Combine, W>();
  return (combine) => made.get(combine) ?? made.set(combine, make(combine)).get(combine)!;
}

/** The type that running totals of `type` are stored as. */
export function totalType(type: ValueType): ValueType {
  return type.scalar.bytes < 4 ? withScalar(type, Int32) : type;
}
