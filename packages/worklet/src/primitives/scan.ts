import { allocateArray, type ArrayHandle, viewArray } from '@meshwright/arrays';
import { Float64, type Scalar, type ValueType, withScalar } from '@meshwright/types';
import { mapField } from '../definition/kinds.js';
import { AnyValue, exact, fieldIn, wholeIn, wholeOut } from '../definition/parameters.js';
import type { RunOptions } from '../devices/device.js';
import { invoke } from '../launch/invoke.js';
import { CHUNK, chunkCount, repeated, totalChunks } from './chunks.js';
import {
  type CustomOperator,
  perOperator,
  operatorIn,
  totalType,
  tunedNames,
} from './operators.js';
import type { ReduceOptions } from './reduce.js';
import { stepOptions, tunedFor } from './steps.js';

/** The options of the scans. */
export interface ScanOptions extends ReduceOptions {
  /** What the running total starts from. Default: the operator's identity. */
  readonly initial?: Scalar;
}

const scanning = perOperator((combine) =>
  mapField({
    name: 'scanChunks',
    args: {
      values: wholeIn(exact(AnyValue)),
      carry: fieldIn(exact(AnyValue)),
      totals: wholeOut(exact(AnyValue)),
    },
    uses: { combine, CHUNK },
    body: ({ values, carry, totals, index }, { combine, CHUNK }) => {
      const first = index * CHUNK;
      const end = first + Math.min(CHUNK, values.length - first);
      let total = carry as number;
      if (index === 0) totals.set(0, total);
      for (let at = first; at < end; at++) {
        total = combine(total, values.get(at) as number);
        totals.set(at + 1, total);
      }
    },
  }),
);

/** Totals the chunks, scans those totals, then scans each chunk on from its own. */
async function scanAs(
  type: ValueType,
  values: ArrayHandle,
  operator: CustomOperator,
  initial: Scalar,
  options: RunOptions,
): Promise<ArrayHandle> {
  const chunks = chunkCount(values.length);
  const wide = type.scalar.isFloat ? withScalar(type, Float64) : type;
  let carry = repeated(wide, initial, 1);
  if (chunks > 1) {
    const chunkTotals = await totalChunks(values, wide, operator, options);
    carry = viewArray(await scanAs(wide, chunkTotals, operator, initial, options), 0, chunks);
  }
  const totals = allocateArray(type, values.length + 1);
  await invoke(scanning(operator.combine), { values, carry, totals }, options);
  return totals;
}

/**
 * The running totals before each value and, last, the total of all: one more than there are values.
 * They have the type of `values`, except that 8- and 16-bit integers give `Int32`.
 *
 * @example
 * await scanExtended(arrayFrom(Int32, [3, 1, 2])); // 0, 3, 4, 6
 */
export async function scanExtended(
  values: ArrayHandle,
  options: ScanOptions = {},
): Promise<ArrayHandle> {
  const { scalar } = values.type;
  const operator = operatorIn(options, scalar);
  const type = totalType(values.type);
  const { combine, identity } = operator;
  const initial = options.initial ?? identity;
  const step = stepOptions(options);
  const [tuned, name] = [await tunedFor(options), tunedNames.get(combine)];
  if (tuned && name && type.kind === 'scalar' && !type.isBigInt)
    return tuned.scan(values, { operator: name, identity, initial, type }, step);
  return scanAs(type, values, operator, initial, step);
}

/** The running totals before each value. See {@link scanExtended}. */
export async function scanExclusive(
  values: ArrayHandle,
  options?: ScanOptions,
): Promise<ArrayHandle> {
  return viewArray(await scanExtended(values, options), 0, values.length);
}

/** The running totals up to and with each value. See {@link scanExtended}. */
export async function scanInclusive(
  values: ArrayHandle,
  options?: ScanOptions,
): Promise<ArrayHandle> {
  return viewArray(await scanExtended(values, options), 1);
}
