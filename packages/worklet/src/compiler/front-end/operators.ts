import { binary, isBinaryOperator, isComparison, math, unary } from '../ir/expressions.js';
import type { Expression } from '../ir/kernel.js';
import { asNumber, asNumeric, asScalar, type Operand } from './operands.js';
import { refuse } from './refusal.js';

function refuseOperator(operator: string): never {
  return refuse(
    `the operator \`${operator}\` is not allowed`,
    'Every value has one known type, and none is null or undefined.',
  );
}

export function applyUnary(operator: string, operand: Operand): Expression {
  if (operator === '+') return asNumber(operand);
  if (operator === '~') return unary(operator, asNumber(operand));
  if (operator !== '-') return refuseOperator(operator);
  const value = asNumeric(operand);
  return unary(operator, value.kind === 'literal' ? value : asNumber(value));
}

export function applyBinary(written: string, left: Operand, right: Operand): Expression {
  if (written === '**') return math('pow', asNumber(left), asNumber(right));
  // Minifiers shorten `===` to `==` where both sides have one type.
  const operator = written === '==' || written === '!=' ? `${written}=` : written;
  if (!isBinaryOperator(operator)) return refuseOperator(written);

  const [a, b] = [asScalar(left), asScalar(right)];
  const isEquality = operator === '===' || operator === '!==';
  const takesBigInts = isComparison(operator) || operator === '+' || operator === '-';
  if (a.sort === b.sort && (isEquality || (a.sort === 'bigint' && takesBigInts)))
    return binary(operator, a, b);
  if (a.sort !== b.sort && isEquality && written === operator) {
    refuse(
      `a ${a.sort} is never strictly equal to a ${b.sort}`,
      'Convert one side with Number() or BigInt().',
    );
  }
  return binary(operator, asNumber(a), asNumber(b));
}
