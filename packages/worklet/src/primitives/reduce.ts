import { type ArrayHandle, componentArray } from '@meshwright/arrays';
import { Float64, type Value, type ValueType, withScalar } from '@meshwright/types';
import { nest } from '@meshwright/types/internal';
import type { RunOptions } from '../devices/device.js';
import { repeated, totalChunks } from './chunks.js';
import { type Operator, operatorIn, totalType, tunedNames } from './operators.js';
import { stepOptions, tunedFor } from './steps.js';

/** The options of {@link reduce}. */
export interface ReduceOptions extends RunOptions {
  /** Default: `sum`. */
  readonly operator?: Operator;
}

/**
 * Combines all values into one, component by component. An empty array gives the operator's
 * identity. A sum is kept in double precision, so narrow types do not wrap.
 *
 * @example
 * const highest = await reduce(temperatures, { operator: 'max' });
 */
export async function reduce<T extends ValueType>(
  values: ArrayHandle<T>,
  options: ReduceOptions = {},
): Promise<Value<T>> {
  const { scalar } = values.type;

  const operator = operatorIn(options, scalar);
  const step = stepOptions(options);
  const [tuned, name] = [await tunedFor(options), tunedNames.get(operator.combine)];
  if (tuned && name && !scalar.isBigInt) {
    const totals: number[] = [];
    for (let c = 0; c < values.type.width; c++) {
      totals.push(
        await tuned.reduce(
          componentArray(values, c),
          { operator: name, identity: operator.identity },
          step,
        ),
      );
    }
    return nest(values.type, (c) => totals[c]);
  }

  const isWidened = scalar.isFloat || (name === 'sum' && !scalar.isBigInt);
  const type = isWidened ? withScalar(values.type, Float64) : totalType(values.type);
  let totals = values.length > 0 ? values : repeated(type, operator.identity, 1);
  while (totals.length > 1 || totals === values)
    totals = await totalChunks(totals, type, operator, step);
  return (await totals.fetch(0))[0];
}
