import {
  type AnyDataSet,
  type DataSet,
  isAnyDataSet,
  PartitionedDataSet,
  partitionsOf,
} from '@meshwright/dataset';
import { logCategories } from '@meshwright/log';
import { OptionError } from '@meshwright/types';
import { resolveDevice, type RunOptions } from '@meshwright/worklet';
import { checkOptions } from './check-options.js';
import { contextsFor, type FilterContext } from './context.js';
import { findField } from './field-options.js';
import { type FieldsToPass, fieldTest } from './fields-to-pass.js';
import type { GivenOptions, OptionDeclarations, ResolvedOptions } from './options.js';

/** The options that every filter takes beside its own. */
export interface FilterOptions extends RunOptions {
  /** Default: `all`. A field that the filter makes is always in its output. */
  readonly fieldsToPass?: FieldsToPass;
}

/** What there is to know about a filter without running it. */
export interface FilterDeclaration<O extends OptionDeclarations = OptionDeclarations> {
  /** The name of the function. Its step in the command is the same in kebab case. */
  readonly name: string;
  /** One line, for help texts and forms. */
  readonly description: string;
  readonly options: O;
}

/** What {@link defineFilter} takes. */
export interface FilterDefinition<O extends OptionDeclarations> extends FilterDeclaration<O> {
  /** Filters one partition. `data` has only the fields that are to be passed on. */
  execute(data: DataSet, options: ResolvedOptions<O>, context: FilterContext): Promise<DataSet>;
}

/** A filter's options argument, which may be left out if no option is required. */
export type OptionsArgument<O extends OptionDeclarations> =
  object extends GivenOptions<O>
    ? [options?: GivenOptions<O> & FilterOptions]
    : [options: GivenOptions<O> & FilterOptions];

/** A function from a data set to a new one of the same kind. It never changes its input. */
export interface Filter<O extends OptionDeclarations = OptionDeclarations> {
  (data: DataSet, ...options: OptionsArgument<O>): Promise<DataSet>;
  (data: PartitionedDataSet, ...options: OptionsArgument<O>): Promise<PartitionedDataSet>;
  (data: AnyDataSet, ...options: OptionsArgument<O>): Promise<AnyDataSet>;
  readonly declaration: FilterDeclaration<O>;
}

/** A filter whose options are known only at run time, from its declaration. */
export interface UnknownFilter {
  (data: AnyDataSet, options: never): Promise<AnyDataSet>;
  readonly declaration: FilterDeclaration;
}

async function run<O extends OptionDeclarations>(
  definition: FilterDefinition<O>,
  data: AnyDataSet,
  given: FilterOptions,
): Promise<AnyDataSet> {
  const { name } = definition;
  if (!isAnyDataSet(data))
    throw new OptionError(`${name} takes a data set first. Is an \`await\` missing?`);
  const partitions = partitionsOf(data);
  const options = checkOptions(definition, given);
  const passes = fieldTest(given.fieldsToPass ?? 'all', partitions);
  const named = Object.entries(definition.options).flatMap(([key, option]) =>
    option.type === 'field' && options[key] !== undefined
      ? [{ key, fields: findField(name, option, options[key] as string, partitions) }]
      : [],
  );
  const contextOf = contextsFor(name, await resolveDevice(given.device), given, partitions.length);

  const results: DataSet[] = [];
  for (const [n, partition] of partitions.entries()) {
    given.signal?.throwIfAborted();
    const context = contextOf(n);
    const lacking = named.find(({ fields }) => !fields[n]);
    if (!lacking) {
      const resolved = {
        ...options,
        ...Object.fromEntries(named.map(({ key, fields }) => [key, fields[n]])),
      };
      const input = partition.with({ fields: partition.fields.filter(passes) });
      results.push(await definition.execute(input, resolved as ResolvedOptions<O>, context));
    } else if (partition.cellCount > 0) {
      context.warn(
        `partitions without the field ${JSON.stringify(options[lacking.key])} are left out.`,
      );
    }
    context.progress(1);
  }
  return data.kind === 'data-set' ? results[0] : new PartitionedDataSet(results);
}

/**
 * Makes a filter from its options and its work on one partition. Checking the options, finding the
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
export function defineFilter<const O extends OptionDeclarations>(
  definition: FilterDefinition<O>,
): Filter<O> {
  const { name, description, options } = definition;
  const filter = (data: AnyDataSet, given: FilterOptions = {}): Promise<AnyDataSet> =>
    logCategories.pipeline.scope(name, () => run(definition, data, given));
  Object.defineProperty(filter, 'name', { value: name });
  return Object.assign(filter, {
    declaration: { name, description, options },
  }) as unknown as Filter<O>;
}
