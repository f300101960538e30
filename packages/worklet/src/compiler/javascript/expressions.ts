import type { ScalarType } from '@meshwright/types';
import type { Buffer, Expression, LocalArray } from '../ir/kernel.js';

export function arrayName(array: Buffer | LocalArray): string {
  return array.kind === 'buffer' ? `b${array.slot}` : `a${array.id}`;
}

/** The 32-bit view of a buffer of 64-bit integers, through which they are read without `bigint`s. */
export function wordsName(buffer: Buffer): string {
  return `w${buffer.slot}`;
}

export function printLiteral(value: number | boolean | bigint): string {
  const text =
    typeof value === 'bigint' ? `${value}n` : Object.is(value, -0) ? '-0' : String(value);
  return text.startsWith('-') ? `(${text})` : text;
}

/** Converts a `number` to a type that holds `number`s. */
function narrow(type: ScalarType, value: string): string {
  if (type.isFloat) return type.bytes === 4 ? `Math.fround(${value})` : value;
  const unused = 32 - 8 * type.bytes;
  return `(${value} << ${unused} ${type.isSigned ? '>>' : '>>>'} ${unused})`;
}

function printConversion({
  type,
  operand,
  exact,
}: Extract<Expression, { kind: 'convert' }>): string {
  const value = print(operand);
  if (type.isBigInt) {
    const whole = operand.sort === 'bigint' ? value : `toBigInt(${value})`;
    return `BigInt.${type.isSigned ? 'asIntN' : 'asUintN'}(64, ${whole})`;
  }
  if (operand.sort !== 'bigint') return exact ? value : narrow(type, value);

  if (operand.kind === 'load' && operand.array.kind === 'buffer') {
    const [words, at] = [wordsName(operand.array), print(operand.index)];
    const [low, high] = [`${words}[2 * ${at}]`, `${words}[2 * ${at} + 1]`];
    const upper = operand.array.type.isSigned ? high : `(${high} >>> 0)`;
    return narrow(type, type.isFloat ? `(${upper} * 4294967296 + (${low} >>> 0))` : low);
  }
  return narrow(type, type.isFloat ? `Number(${value})` : `Number(BigInt.asIntN(32, ${value}))`);
}

/** JavaScript for an expression, safe to put next to any operator. */
export function print(node: Expression): string {
  switch (node.kind) {
    case 'literal':
      return printLiteral(node.value);
    case 'variable':
      return `v${node.id}`;
    case 'load':
      return `${arrayName(node.array)}[${print(node.index)}]`;
    case 'unary':
      return `(${node.operator === 'truthy' ? '!!' : node.operator}${print(node.operand)})`;
    case 'binary':
      return `(${print(node.left)} ${node.operator} ${print(node.right)})`;
    case 'math':
      return `Math.${node.name}(${node.operands.map(print).join(', ')})`;
    case 'is-finite':
      return `Number.isFinite(${print(node.operand)})`;
    case 'select':
      return `(${print(node.test)} ? ${print(node.yes)} : ${print(node.no)})`;
    case 'convert':
      return printConversion(node);
  }
}
