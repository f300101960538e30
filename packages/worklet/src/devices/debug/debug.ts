import type { ArrayHandle } from '@meshwright/arrays';
import { isMeshwrightError } from '@meshwright/types';
import { workletError } from '../../definition/worklet.js';
import type { Binding, Incidence, Launch, Output } from '../../launch/launch.js';
import type { Device } from '../device.js';
import { runPaced } from '../pacing.js';
import { supplierOf, write } from './inputs.js';

function raise(message: string): never {
  throw new Error(message);
}

function arraysIn(incidence: Incidence): ArrayHandle[] {
  if (incidence.kind === 'selected') return [incidence.ids, ...arraysIn(incidence.source)];
  if (incidence.kind === 'variable') return [incidence.offsets, incidence.ids];
  return incidence.kind === 'fixed' ? [incidence.ids] : [];
}

function arraysBoundBy(each: Binding | Output): ArrayHandle[] {
  if ('parts' in each) return [...each.parts.values()].flatMap(arraysBoundBy);
  return [
    ...('array' in each ? [each.array] : []),
    ...('incidence' in each ? arraysIn(each.incidence) : []),
    ...('shapes' in each && typeof each.shapes !== 'number' ? [each.shapes] : []),
  ];
}

function arraysOf({ mask, scatter, calls }: Launch): ArrayHandle[] {
  const bindings = calls.flatMap(({ inputs, outputs }) => [...inputs.values(), ...outputs]);
  return [
    ...(mask ? [mask] : []),
    ...(scatter ? [scatter.inputs, scatter.visits] : []),
    ...bindings.flatMap(arraysBoundBy),
  ];
}

function invocationOf({ worklet, mask, scatter, calls }: Launch): (invocation: number) => void {
  const body = worklet.body as (inputs: object, uses: object) => unknown;
  const suppliers = calls.map(({ inputs }) =>
    [...inputs].map(([name, binding]) => [name, supplierOf(binding)] as const),
  );
  return (invocation) => {
    const outputIndex = Number(mask?.get(invocation) ?? invocation);
    const index = Number(scatter?.inputs.get(outputIndex) ?? outputIndex);
    const visit = Number(scatter?.visits.get(outputIndex) ?? 0);
    try {
      const results = suppliers.map((supplying) => {
        const inputs: Record<string, unknown> = { index, outputIndex, visit, raise };
        for (const [name, supply] of supplying) inputs[name] = supply(index);
        return body(inputs, worklet.uses);
      });
      results.forEach((result, n) => {
        for (const output of calls[n].outputs) {
          write(
            output,
            outputIndex,
            output.name === undefined ? result : (result as Record<string, unknown>)[output.name],
          );
        }
      });
    } catch (error) {
      if (isMeshwrightError(error, 'limit') || !(error instanceof Error)) throw error;
      throw workletError(worklet, `${error.message} (at index ${index})`, error);
    }
  };
}

/**
 * Calls each body as it was written, with bounds checks. It is slow, but takes breakpoints and
 * `console.log`, and needs no generated code.
 */
export const debugDevice: Device = {
  name: 'debug',
  async run(launch, control) {
    await Promise.all(arraysOf(launch).map((array) => array.toHost()));
    const invoke = invocationOf(launch);
    const run = (begin: number, end: number): void => {
      for (let invocation = begin; invocation < end; invocation++) invoke(invocation);
    };
    await runPaced(run, launch.count, control);
  },
};
