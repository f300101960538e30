import type { AnyDataSet } from '@meshwright/dataset';
import { OptionError } from '@meshwright/types';
import type { RunOptions } from '@meshwright/worklet';
import type { FilterTarget } from '../contract/define-filter.js';
import type { TimeSeries } from '../series/time-series.js';
import { type FilterLookup, findFilters } from './find-filters.js';
import type { Step } from './pipeline.js';

type Mesh = AnyDataSet | FilterTarget;

/** The options of {@link applySteps}. Each step counts alike towards the progress. */
export interface ApplyStepsOptions extends Pick<RunOptions, 'device' | 'signal' | 'onProgress'> {
  /** Finds the filter that a step names. */
  readonly filterNamed: FilterLookup;
  /** @internal Gives what goes on in place of a step's result. */
  readonly after?: (result: Mesh, stepsDone: number) => Mesh;
}

/** Gives each of `count` steps a callback of its own. In a stream they advance together. */
function progressOfSteps(
  count: number,
  onProgress: RunOptions['onProgress'],
): RunOptions['onProgress'][] {
  const shares = Array<number>(count).fill(0);
  return shares.map(
    (_, n) =>
      onProgress &&
      ((share) => {
        shares[n] = share;
        onProgress(shares.reduce((sum, each) => sum + each) / count);
      }),
  );
}

/**
 * Passes a mesh through the filters that `steps` name, all of which are checked before the first
 * runs. A stream gives a stream. A series is for a first step that takes one, such as `pathlines`.
 *
 * @example
 * const steps = [{ filter: 'threshold', options: { field: 'heat', min: 300 } }, { filter: 'externalFaces' }];
 * const skin = await applySteps(mesh, steps, { filterNamed: (name) => myFilters[name] });
 */
export function applySteps<Stream extends FilterTarget>(
  input: Stream,
  steps: readonly Step[],
  options: ApplyStepsOptions,
): Promise<Stream>;
/** On data in memory, or on a series. */
export function applySteps(
  input: AnyDataSet | TimeSeries,
  steps: readonly Step[],
  options: ApplyStepsOptions,
): Promise<AnyDataSet>;
/** On any of those. */
export function applySteps(
  input: AnyDataSet | FilterTarget | TimeSeries,
  steps: readonly Step[],
  options: ApplyStepsOptions,
): Promise<AnyDataSet | FilterTarget>;
export async function applySteps(
  input: Mesh | TimeSeries,
  steps: readonly Step[],
  { filterNamed, device, signal, onProgress, after = (result) => result }: ApplyStepsOptions,
): Promise<Mesh> {
  const filters = await findFilters(steps, filterNamed);
  if ('times' in Object(input) && !filters[0]?.declaration.takesSeries)
    throw new OptionError('The first step does not take a series. Read one of its times.');
  const reports = progressOfSteps(steps.length, onProgress);
  let data = input as Mesh;
  for (const [n, filter] of filters.entries()) {
    signal?.throwIfAborted();
    const options = { device, ...steps[n].options, signal, onProgress: reports[n] };
    data = after((await filter(data as never, options as never)) as Mesh, n + 1);
  }
  return data;
}
