// The part of JavaScript's standard library that bodies can use.
import { Float64, Int64 } from '@meshwright/types';
import type { Builder } from '../ir/builder.js';
import { binary, convert, isFinite, literal, math, select, unary } from '../ir/expressions.js';
import type { Expression, MathFunction } from '../ir/kernel.js';
import { asNumber, asNumeric, callable, nothing, type Operand, struct } from './operands.js';
import { refuse } from './refusal.js';

const UNARY_MATH: readonly MathFunction[] = [
  'abs',
  'acos',
  'acosh',
  'asin',
  'asinh',
  'atan',
  'atanh',
  'cbrt',
  'ceil',
  'clz32',
  'cos',
  'cosh',
  'exp',
  'expm1',
  'floor',
  'fround',
  'log',
  'log10',
  'log1p',
  'log2',
  'round',
  'sign',
  'sin',
  'sinh',
  'sqrt',
  'tan',
  'tanh',
  'trunc',
];
const BINARY_MATH: readonly MathFunction[] = ['atan2', 'imul', 'pow'];

function constantsOf(namespace: object): Record<string, Operand> {
  const properties = Object.entries(Object.getOwnPropertyDescriptors(namespace));
  return Object.fromEntries(
    properties.flatMap(([name, { value }]) =>
      typeof value === 'number' ? [[name, literal(value)]] : [],
    ),
  );
}

function mathMembers(): Record<string, Operand> {
  const members = constantsOf(Math);
  for (const name of UNARY_MATH) members[name] = callable((x) => math(name, asNumber(x)));
  for (const name of BINARY_MATH)
    members[name] = callable((x, y) => math(name, asNumber(x), asNumber(y)));
  for (const name of ['min', 'max'] as const) {
    members[name] = callable((first, ...rest) =>
      rest.map(asNumber).reduce((best, each) => math(name, best, each), asNumber(first)),
    );
  }
  members.hypot = callable((...args) => math('hypot', ...args.map(asNumber)));
  members.random = callable(() =>
    refuse(
      'Math.random() would differ from device to device',
      'Hash `index`, or pass random numbers as a field.',
    ),
  );
  return members;
}

function toNumber(operand: Operand): Expression {
  const value = asNumeric(operand);
  return value.sort === 'bigint' ? convert(Float64, value) : value;
}

function toBigInt(operand: Operand): Expression {
  const value = asNumeric(operand);
  return value.sort === 'bigint' ? value : convert(Int64, value);
}

/** The globals that are called, as in `Number(x)`, where that differs from their members. */
export const conversions: ReadonlyMap<string, Operand> = new Map([
  ['Number', callable(toNumber)],
  ['BigInt', callable(toBigInt)],
  ['Boolean', callable((x) => unary('truthy', asNumeric(x)))],
]);

/** The value of a global name, or `undefined` if bodies cannot use it. */
export function globalNamed(code: Builder, name: string): Operand | undefined {
  const predicate = (test: (x: Expression) => Expression): Operand =>
    callable((x) =>
      asNumeric(x).sort === 'bigint' ? literal(false) : test(code.hold(asNumber(x))),
    );
  const isNaN = predicate((x) => binary('!==', x, x));
  switch (name) {
    case 'Math':
      return struct(mathMembers());
    case 'Number':
      return struct({
        ...constantsOf(Number),
        isNaN,
        isFinite: predicate(isFinite),
        isInteger: predicate((x) =>
          select(isFinite(x), binary('===', math('trunc', x), x), literal(false)),
        ),
      });
    case 'isNaN':
      return isNaN;
    case 'isFinite':
      return predicate(isFinite);
    case 'NaN':
      return literal(NaN);
    case 'Infinity':
      return literal(Infinity);
    case 'undefined':
      return nothing;
    default:
      return undefined;
  }
}
