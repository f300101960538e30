import { cartesianProduct, componentArray, indexArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import { OptionError } from '@meshwright/types';
import type { Complain } from './arguments.js';
import type { Launch } from './launch.js';

/** The same number of outputs from each input. */
export interface UniformScatter {
  readonly kind: 'uniform';
  readonly outputsPerInput: number;
}

/** Its own number of outputs from each input. Made by {@link scatterCounting}. */
export interface CountingScatter {
  readonly kind: 'counting';
  readonly inputCount: number;
  /** For each output, the input that it comes from. */
  readonly inputs: IdArray;
  /** For each output, how many came from that input before it. */
  readonly visits: IdArray;
}

/** Runs a worklet once for each output, where an input can have any number of them. */
export type Scatter = UniformScatter | CountingScatter;

/** Visits each input `outputsPerInput` times. */
export function scatterUniform(outputsPerInput: number): UniformScatter {
  if (!(Number.isInteger(outputsPerInput) && outputsPerInput >= 0)) {
    throw new OptionError(`A scatter makes a whole number of outputs, not ${outputsPerInput}.`);
  }
  return { kind: 'uniform', outputsPerInput };
}

/** The input and the visit of each output. */
export function resolveScatter(
  scatter: Scatter,
  inputCount: number,
  complain: Complain,
): Launch['scatter'] {
  if (scatter.kind === 'counting') {
    if (scatter.inputCount !== inputCount)
      complain(`is for ${scatter.inputCount} inputs, not ${inputCount}`);
    return scatter;
  }
  const pairs = cartesianProduct([indexArray(scatter.outputsPerInput), indexArray(inputCount)]);
  return { visits: componentArray(pairs, 0), inputs: componentArray(pairs, 1) };
}
