import {
  type AnyDataSet,
  applySteps,
  builtInFilters,
  type LogChannel,
  toHost,
  type UnknownFilter,
} from 'meshwright';
import type { Outcome, Progress, Recipe } from '../protocol.js';
import type { Stages } from './stages.js';
import { summarize } from './summary.js';

/** What a step gave. */
export interface Product extends Pick<Outcome, 'summary' | 'seconds'> {
  readonly data: AnyDataSet;
}

export interface RunContext {
  readonly stages: Stages;
  /** Stops the run between steps. A step that has begun is cancelled through `stages`. */
  readonly signal: AbortSignal;
  readonly scope: LogChannel;
  readonly onProgress: (progress: Progress) => void;
}

const filterNamed = (name: string): UnknownFilter | undefined =>
  builtInFilters.find(({ declaration }) => declaration.name === name);

/** A key for the result of each step, which depends on all the steps up to it. */
export function keysOf({ steps, device }: Recipe): string[] {
  return steps.map((_, n) => JSON.stringify([device, steps.slice(0, n + 1)]));
}

/** Runs the steps one at a time, so that each is remembered, and gives their products as they come. */
export async function* runSteps(
  input: AnyDataSet,
  recipe: Recipe,
  context: RunContext,
): AsyncIterable<Product> {
  const { stages, scope, onProgress } = context;
  const [keys, { device }] = [keysOf(recipe), recipe];
  let data = input;
  for (const [n, step] of recipe.steps.entries()) {
    context.signal.throwIfAborted();
    const task = filterNamed(step.filter)?.declaration.title ?? step.filter;
    const product = await stages.run(keys[n], async (signal) => {
      const start = performance.now();
      const report = (share: number): void => onProgress({ task, share });
      report(0);
      const given = { filterNamed, device, signal, onProgress: report };
      const made = await toHost(
        await scope.scope(`step ${n + 1}`, () => applySteps(data, [step], given)),
      );
      return { data: made, seconds: (performance.now() - start) / 1000, summary: summarize(made) };
    });
    data = product.data;
    yield product;
  }
}
