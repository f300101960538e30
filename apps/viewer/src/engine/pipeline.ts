import { type AnyDataSet, builtInFilters, type LogChannel, OptionError, toHost } from 'meshwright';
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

/** A key for the result of each step, which depends on all the steps up to it. */
export function keysOf({ steps, device }: Recipe): string[] {
  return steps.map((_, n) => JSON.stringify([device, steps.slice(0, n + 1)]));
}

/** Runs the steps in order, and gives the product of each as it comes. */
export async function* runSteps(
  input: AnyDataSet,
  recipe: Recipe,
  context: RunContext,
): AsyncIterable<Product> {
  const { stages, scope, onProgress } = context;
  const [keys, { device }] = [keysOf(recipe), recipe];
  let data = input;
  for (const [n, { filter: name, options }] of recipe.steps.entries()) {
    context.signal.throwIfAborted();
    const filter = builtInFilters.find(({ declaration }) => declaration.name === name);
    if (!filter) throw new OptionError(`There is no filter ${JSON.stringify(name)}.`);
    const product = await stages.run(keys[n], async (signal) => {
      const start = performance.now();
      const report = (share: number): void =>
        onProgress({ task: filter.declaration.title ?? name, share });
      report(0);
      const given = { ...options, device, signal, onProgress: report };
      const made = await toHost(
        await scope.scope(`step ${n + 1}`, () => filter(data, given as never)),
      );
      return { data: made, seconds: (performance.now() - start) / 1000, summary: summarize(made) };
    });
    data = product.data;
    yield product;
  }
}
