import type { ArrayHandle } from '@meshwright/arrays';
import { Float64, type Value, type ValueType, withScalar } from '@meshwright/types';
import type { RunOptions } from '../devices/device.js';
import { repeated, stepOptions, totalChunks } from './chunks.js';
import { type Operator, resolveOperator } from './operators.js';

/** The options of {@link reduce}. */
export interface ReduceOptions extends RunOptions {
  /** Default: `sum`. */
  readonly operator?: Operator;
}

/**
 * Combines all values into one, component by component. An empty array gives the operator's
 * identity. Totals are kept in double precision, so narrow types do not wrap.
 *
 * @example
 * const highest = await reduce(temperatures, { operator: 'max' });
 */
export async function reduce<T extends ValueType>(
  values: ArrayHandle<T>,
  options: ReduceOptions = {},
): Promise<Value<T>> {
  const { scalar } = values.type;
  const type = withScalar(values.type, scalar.isBigInt ? scalar : Float64);
  const operator = resolveOperator(options.operator ?? 'sum', scalar);
  const step = stepOptions(options);
  let totals = values.length > 0 ? values : repeated(type, operator.identity, 1);
  while (totals.length > 1 || totals === values)
    totals = await totalChunks(totals, type, operator, step);
  return (await totals.fetch(0))[0];
}
