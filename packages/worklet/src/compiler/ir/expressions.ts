// Constructors of expressions. They fold constants, which is what specialises a body.
import { type ScalarType } from '@meshwright/types';
import { converterTo } from '@meshwright/types/internal';
import type {
  BinaryOperator,
  Buffer,
  Expression,
  LocalArray,
  MathFunction,
  Sort,
  UnaryOperator,
} from './kernel.js';

type Constant = number | boolean | bigint;

export function literal(value: Constant): Expression {
  return { kind: 'literal', sort: typeof value as Sort, value };
}

/** The value of `expression` if it is known at compile time. */
export function constantOf(expression: Expression): Constant | undefined {
  return expression.kind === 'literal' ? expression.value : undefined;
}

export function sortOf(type: ScalarType): Sort {
  return type.isBigInt ? 'bigint' : 'number';
}

export function load(array: Buffer | LocalArray, index: Expression): Expression {
  return { kind: 'load', sort: sortOf(array.type), array, index };
}

const unaryFolds: Record<UnaryOperator, (a: number) => Constant> = {
  '-': (a) => -a,
  '~': (a) => ~a,
  '!': (a) => !a,
  truthy: Boolean,
};

export function unary(operator: UnaryOperator, operand: Expression): Expression {
  if (operand.kind === 'literal') return literal(unaryFolds[operator](operand.value as number));
  if (operator === 'truthy' && operand.sort === 'boolean') return operand;
  const sort = operator === '!' || operator === 'truthy' ? 'boolean' : operand.sort;
  return { kind: 'unary', sort, operator, operand };
}

const binaryFolds: Record<BinaryOperator, (a: number, b: number) => Constant> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
  '&&': (a, b) => a && b,
  '||': (a, b) => a || b,
};

export function isBinaryOperator(operator: string): operator is BinaryOperator {
  return Object.hasOwn(binaryFolds, operator);
}

export function isComparison(operator: BinaryOperator): boolean {
  return ['<', '<=', '>', '>=', '===', '!=='].includes(operator);
}

export function binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  if (left.kind === 'literal' && right.kind === 'literal') {
    return literal(binaryFolds[operator](left.value as number, right.value as number));
  }
  return {
    kind: 'binary',
    sort: isComparison(operator) ? 'boolean' : left.sort,
    operator,
    left,
    right,
  };
}

export function math(name: MathFunction, ...operands: Expression[]): Expression {
  const constants = operands.map(constantOf);
  if (constants.includes(undefined)) return { kind: 'math', sort: 'number', name, operands };
  const functions: Record<MathFunction, (...args: number[]) => number> = Math;
  return literal(functions[name](...(constants as number[])));
}

export function isFinite(operand: Expression): Expression {
  if (operand.kind === 'literal') return literal(Number.isFinite(operand.value));
  return { kind: 'is-finite', sort: 'boolean', operand };
}

export function select(test: Expression, yes: Expression, no: Expression): Expression {
  if (test.kind === 'literal') return test.value ? yes : no;
  if (yes.kind === 'literal' && Object.is(yes.value, constantOf(no))) return yes;
  if (constantOf(no) === false) return binary('&&', test, yes);
  if (constantOf(yes) === true) return binary('||', test, no);
  return { kind: 'select', sort: yes.sort, test, yes, no };
}

export function convert(type: ScalarType, operand: Expression, exact = false): Expression {
  if (operand.kind === 'literal') return literal(converterTo(type)(operand.value as number));
  return { kind: 'convert', sort: sortOf(type), type, operand, exact };
}

// Arithmetic on indices, which are never negative zero or NaN, so more of it folds.

export function plus(a: Expression, b: Expression): Expression {
  return constantOf(a) === 0 ? b : constantOf(b) === 0 ? a : binary('+', a, b);
}

export function times(a: Expression, b: Expression): Expression {
  if (constantOf(a) === 0 || constantOf(b) === 0) return literal(0);
  return constantOf(a) === 1 ? b : constantOf(b) === 1 ? a : binary('*', a, b);
}

export function quotient(a: Expression, b: Expression): Expression {
  return constantOf(b) === 1 ? a : binary('|', binary('/', a, b), literal(0));
}
