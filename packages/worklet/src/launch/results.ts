import { allocateArray, type ArrayHandle, isArrayHandle } from '@meshwright/arrays';
import { floatTypeFor, type ValueType, withScalar } from '@meshwright/types';
import type { DeclaredType } from '../definition/parameters.js';
import type { ResultType, Returns } from '../definition/signature.js';
import { type Worklet, workletError } from '../definition/worklet.js';
import { arrayIn } from './arguments.js';

/** One result of a call: the array it goes to, and the type that the body returns it as. */
export interface Result {
  readonly name: string | undefined;
  readonly array: ArrayHandle;
  readonly declared: DeclaredType;
}

function namedResults(returns: Returns): [string | undefined, ResultType][] {
  if (returns === undefined) return [];
  if (typeof returns.kind === 'string') return [[undefined, returns]];
  return Object.entries(returns as Record<string, ResultType>);
}

/** The type to allocate for a result, and the type that the body has it as. */
function resolve(
  worklet: Worklet,
  result: ResultType,
  args: Readonly<Record<string, unknown>>,
): [stored: ValueType, declared: DeclaredType] {
  if (result.kind !== 'like') return [result, result];
  const model = arrayIn(args[result.argument])?.type;
  if (!model)
    throw workletError(
      worklet,
      `a result is like "${result.argument}", which is no array argument.`,
    );
  const stored = result.asFloat ? withScalar(model, floatTypeFor(model.scalar)) : model;
  const { type } = worklet.args[result.argument];
  return [stored, type.kind === 'generic' ? type : withScalar(type, stored.scalar)];
}

/** Finds or allocates the array for each of a call's results. */
export function prepareResults(
  worklet: Worklet,
  args: Readonly<Record<string, unknown>>,
  length: number,
  into: unknown,
): Result[] {
  return namedResults(worklet.returns).map(([name, result]) => {
    const [stored, declared] = resolve(worklet, result, args);
    const given = name === undefined ? into : (into as Record<string, unknown> | undefined)?.[name];
    if (given === undefined) return { name, declared, array: allocateArray(stored, length) };
    if (!isArrayHandle(given) || given.length !== length || given.type.width !== stored.width) {
      throw workletError(
        worklet,
        `"into" must be an array handle of ${length} values like ${stored.name}.`,
      );
    }
    return { name, declared, array: given };
  });
}
