// What every communicator asks of its callers.
import { DataError, OptionError, type TypedArray } from '@meshwright/types';
import { isTypedArray } from '@meshwright/types/internal';
import type { ReduceOperator } from './communicator.js';

/** In the order of the binding's table. */
export const OPERATORS: readonly ReduceOperator[] = ['sum', 'min', 'max'];

export function checkRoot(root: number, size: number): void {
  if (!(Number.isInteger(root) && root >= 0 && root < size))
    throw new OptionError(`The root is a rank from 0 to ${size - 1}, not ${root}.`);
}

export function checkOperator(operator: ReduceOperator): void {
  if (!OPERATORS.includes(operator))
    throw new OptionError(`The operator is one of ${OPERATORS.join(', ')}, not ${operator}.`);
}

export function checkArray(values: unknown): asserts values is TypedArray {
  if (!isTypedArray(values))
    throw new DataError(
      'A communicator sends typed arrays. For other data, use broadcastValue and its kin.',
    );
}

export function checkOutgoing({ length }: readonly unknown[], size: number): void {
  if (length !== size)
    throw new DataError(`An exchange takes one entry for each of ${size} ranks, not ${length}.`);
}

export function unlikeArraysError(): DataError {
  return new DataError('allReduce needs arrays of the same type and length on every rank.');
}

export function closedError(): OptionError {
  return new OptionError('This communicator has been closed.');
}
