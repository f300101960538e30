import { OptionError } from '@meshwright/types';
import { checkOptions } from '../contract/check-options.js';
import type { UnknownFilter } from '../contract/define-filter.js';
import type { Step } from './pipeline.js';

/** What a step can name: any filter, or a function whose declaration says that it `takesSeries`. */
export interface StepFilter extends Pick<UnknownFilter, 'declaration'> {
  (input: never, options: never): Promise<unknown>;
}

/** Finds a filter by its name. It may load it, so that those that no step names need not be. */
export type FilterLookup = (
  name: string,
) => StepFilter | undefined | Promise<StepFilter | undefined>;

const FORM = 'A step is { filter: name, options: { … } }.';

async function filterOf(step: Step, index: number, filterNamed: FilterLookup): Promise<StepFilter> {
  const { filter: name, options = {} } = Object(step) as Step;
  if (typeof name !== 'string' || typeof options !== 'object' || options === null)
    throw new OptionError(`Entry ${index} of the steps is no step. ${FORM}`);
  const stray = Object.keys(step).find((key) => key !== 'filter' && key !== 'options');
  if (stray !== undefined)
    throw new OptionError(`The step ${name} has an entry ${JSON.stringify(stray)}. ${FORM}`);
  const filter = await filterNamed(name);
  if (!filter) throw new OptionError(`There is no filter ${JSON.stringify(name)}.`);
  if (filter.declaration.takesSeries && index > 0)
    throw new OptionError(`${name} reads the time steps itself, so it has to be the first step.`);
  checkOptions(filter.declaration, options);
  return filter;
}

/** The filter of each step. All that can be checked without any data is checked. */
export async function findFilters(
  steps: readonly Step[],
  filterNamed: FilterLookup,
): Promise<StepFilter[]> {
  if (!Array.isArray(steps)) throw new OptionError(`Expected a list of steps. ${FORM}`);
  const filters: StepFilter[] = [];
  for (const step of steps as readonly Step[])
    filters.push(await filterOf(step, filters.length, filterNamed));
  return filters;
}
