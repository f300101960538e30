import type { AnyDataSet, DataSet, PartitionedDataSet } from '@meshwright/dataset';
import { logCategories } from '@meshwright/log';
import { filterInMemory } from '../running/in-memory.js';
import type { FilterOptions } from './call.js';
import type { FilterDeclaration, FilterDefinition } from './definition.js';
import type { GivenOptions, OptionDeclarations } from './options.js';
import type { Ranks } from './ranks.js';

/** A filter's options argument, which may be left out if no option is required. */
type OptionsArgument<O extends OptionDeclarations> =
  object extends GivenOptions<O>
    ? [options?: GivenOptions<O> & FilterOptions]
    : [options: GivenOptions<O> & FilterOptions];

/** Partitions that are not all in memory, and that see to the running of a filter themselves. */
export interface FilterTarget extends AsyncIterable<DataSet> {
  readonly kind: 'data-stream';
  /** The processes that share the partitions. */
  readonly ranks: Ranks;
  /** @internal What a filter calls when it is given this. */
  through(definition: FilterDefinition, options: FilterOptions): Promise<FilterTarget>;
}

/** A function from a data set to a new one of the same kind. It never changes its input. */
export interface Filter<O extends OptionDeclarations = OptionDeclarations> {
  (data: DataSet, ...options: OptionsArgument<O>): Promise<DataSet>;
  (data: PartitionedDataSet, ...options: OptionsArgument<O>): Promise<PartitionedDataSet>;
  <Stream extends FilterTarget>(data: Stream, ...options: OptionsArgument<O>): Promise<Stream>;
  // The type checker reports what is wrong with the last, so that is the one for any data in memory.
  (data: AnyDataSet, ...options: OptionsArgument<O>): Promise<AnyDataSet>;
  readonly declaration: FilterDeclaration<O>;
}

/** A filter whose options are known only at run time, from its declaration. */
export interface UnknownFilter {
  (data: AnyDataSet, options: never): Promise<AnyDataSet>;
  <Stream extends FilterTarget>(data: Stream, options: never): Promise<Stream>;
  readonly declaration: Omit<FilterDeclaration, 'conflict'> & {
    /** Says what is wrong with the options together, if anything. */
    readonly conflict?: (options: never) => string | undefined;
  };
}

/**
 * Makes a filter from its options and its work. Checking the options, finding the
 * fields that they name, partitions, `fieldsToPass`, the device and progress are all seen to.
 *
 * @example
 * const doubled = defineFilter({
 *   name: 'doubled',
 *   description: 'Doubles a point field.',
 *   options: { field: { type: 'field', associations: ['point'], description: 'What to double.' } },
 *   async execute(data, { field }, { invoke }) {
 *     return data.withField({ ...field, values: await invoke(double, { value: field.values }) });
 *   },
 * });
 */
export function defineFilter<
  const O extends OptionDeclarations,
  Survey,
  Shared = undefined,
  Part = unknown,
>(definition: FilterDefinition<O, Survey, Shared, Part>): Filter<O> {
  const { name, title, group, description, options, variants } = definition;
  const { tessellates, accepts, runsOnHost, conflict } = definition;
  const reduces = 'reduce' in definition;
  const filter = (data: AnyDataSet | FilterTarget, given: FilterOptions = {}): Promise<unknown> =>
    data?.kind === 'data-stream'
      ? data.through(definition, given)
      : logCategories.pipeline.scope(name, () => filterInMemory(definition, data, given));
  Object.defineProperty(filter, 'name', { value: name });
  return Object.assign(filter, {
    declaration: {
      ...{ name, title, group, description, options, variants },
      ...{ tessellates, accepts, runsOnHost, conflict, reduces },
    },
  }) as unknown as Filter<O>;
}
