// The steps of a filter's call that concern one partition at a time.
import type { DataSet, Field } from '@meshwright/dataset';
import { DataError } from '@meshwright/types';
import type { RunOptions } from '@meshwright/worklet';
import { isGeometry } from '../high-order/low-orders.js';
import { completeMesh } from '../mapping/new-mesh.js';
import { checkOptions } from './check-options.js';
import type { FilterContext } from './context.js';
import type { FilterDefinition, FilterInput, PerPartition } from './definition.js';
import { type FieldsToPass, fieldTest } from './fields-to-pass.js';
import type { CheckedOptions, FieldOption, OptionDeclarations } from './options.js';

/** The options that every filter takes beside its own. */
export interface FilterOptions extends RunOptions {
  /** Default: `all`. A field that the filter makes is always in its output. */
  readonly fieldsToPass?: FieldsToPass;
}

/** A partition that is ready to be filtered, unless it is `lacking` the field of that name. */
export interface Task extends FilterInput<OptionDeclarations> {
  readonly lacking: string | undefined;
}

/** An option that names a field. */
export interface NamedField {
  readonly key: string;
  readonly option: FieldOption;
  readonly name: string;
}

/** A filter with its options checked. */
export class FilterCall {
  readonly options: CheckedOptions<OptionDeclarations>;
  readonly named: readonly NamedField[];
  readonly #passes: (field: Field) => boolean;

  constructor(
    readonly definition: FilterDefinition,
    readonly given: FilterOptions,
  ) {
    this.options = checkOptions(definition, given) as typeof this.options;
    this.#passes = fieldTest(given.fieldsToPass ?? 'all');
    this.named = Object.entries(definition.options).flatMap(([key, option]) => {
      const name = this.options[key] as string | undefined;
      return option.type === 'field' && name !== undefined ? [{ key, option, name }] : [];
    });
  }

  /** Whether a field is among those of the data that the filter is given. */
  sees(field: Field, data: DataSet): boolean {
    return this.#passes(field) || Boolean(this.definition.needsField?.(field, data));
  }

  /** @param found - The partition's field for each of {@link named}. */
  taskFor(data: DataSet, found: readonly (Field | undefined)[]): Task {
    const fields = data.fields.filter((field) => this.sees(field, data) || isGeometry(field, data));
    const resolved = Object.fromEntries(this.named.map(({ key }, n) => [key, found[n]]));
    return {
      data: data.with({ fields }),
      options: { ...this.options, ...resolved } as Task['options'],
      lacking: this.named.find((_, n) => !found[n])?.name,
    };
  }

  /** The warning for partitions that lack the field called `name`. */
  lackWarning(name: string): string {
    const fate = this.definition.withoutField === 'keep' ? 'left as they are' : 'left out';
    return `partitions without the field ${JSON.stringify(name)} are ${fate}.`;
  }

  /** The result of a filter that works on each partition apart, if the partition gives one. */
  async execute(
    { data, options, lacking }: Task,
    context: FilterContext,
    shared: unknown,
  ): Promise<DataSet | undefined> {
    const { execute, carryField, withoutField } = this.definition as PerPartition<
      OptionDeclarations,
      unknown,
      unknown
    >;
    if (lacking !== undefined) return withoutField === 'keep' ? this.trimmed(data) : undefined;
    const result = await execute(data, options, context, shared);
    if (!result?.cells) {
      throw new DataError(
        `${this.definition.name}: execute has to give a data set, or { cells, origins }.`,
      );
    }
    const isNew = 'origins' in result;
    return this.trimmed(isNew ? await completeMesh(data, result, context, carryField) : result);
  }

  /** `result` without the fields that the filter needed, but was not to pass on. */
  trimmed(result: DataSet): DataSet {
    const stays = (field: Field): boolean =>
      this.#passes(field) || isGeometry(field, result) || !this.sees(field, result);
    return result.fields.every(stays)
      ? result
      : result.with({ fields: result.fields.filter(stays) });
  }
}
