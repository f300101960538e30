// The steps of a filter's call that concern one partition at a time.
import type { DataSet, Field, Seams, WholeMesh } from '@meshwright/dataset';
import { checkedSeams, marksGhosts } from '@meshwright/dataset/internal';
import { DataError } from '@meshwright/types';
import type { RunOptions } from '@meshwright/worklet';
import { holdsMarks } from '../ghosts/marks.js';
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
  /** Whether the partitions are one mesh, here and from here on. Default: what the data says. */
  readonly seams?: Seams;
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
  /** Whether a field is to be passed on. */
  readonly passes: (field: Field) => boolean;
  /** How many layers of neighbours the filter takes, and whether it asks for owners. */
  readonly layers: number;
  readonly owners: boolean;

  constructor(
    readonly definition: FilterDefinition,
    readonly given: FilterOptions,
  ) {
    this.options = checkOptions(definition, given) as typeof this.options;
    this.passes = fieldTest(given.fieldsToPass ?? 'all');
    this.named = Object.entries(definition.options).flatMap(([key, option]) => {
      const name = this.options[key] as string | undefined;
      return option.type === 'field' && name !== undefined ? [{ key, option, name }] : [];
    });
    checkedSeams(given.seams);
    const { neighbors = 0, owners = false, regions } = definition;
    const layers = typeof neighbors === 'number' ? neighbors : neighbors(this.options);
    this.layers = Math.max(layers, regions ? 1 : 0);
    this.owners = typeof owners === 'boolean' ? owners : owners(this.options);
  }

  get takesSeams(): boolean {
    return this.layers > 0 || this.owners;
  }

  get keepsGrids(): boolean {
    const { keepsGrids, accepts } = this.definition;
    return keepsGrids ?? accepts?.cellSets?.join() === 'structured';
  }

  /** Whether the filter can do with the loans of the filters before it, and those after with its. */
  get sharesLoans(): boolean {
    const { regions, joins } = this.definition;
    return !regions && !joins && this.given.seams === undefined;
  }

  /** How often the filter looks at each partition. */
  get rounds(): number {
    const { definition } = this;
    return 1 + Number('before' in definition && !!definition.before) + Number(!!definition.regions);
  }

  /** What belongs to the whole of the result. */
  wholeAfter(whole: WholeMesh): WholeMesh {
    return { ...whole, seams: this.given.seams ?? whole.seams };
  }

  /** The seams that the filter goes by. */
  seamsIn({ seams }: WholeMesh): WholeMesh['seams'] {
    return this.definition.joins && seams !== 'keep' ? 'join' : seams;
  }

  /** Whether a field is among those of the data that the filter is given. */
  sees(field: Field, data: DataSet): boolean {
    if (this.passes(field) || marksGhosts(field) || holdsMarks(field)) return true;
    return Boolean(this.definition.needsField?.(field, data));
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
    if (lacking !== undefined) return withoutField === 'keep' ? data : undefined;
    const result = await execute(data, options, context, shared);
    if (!result?.cells) {
      throw new DataError(
        `${this.definition.name}: execute has to give a data set, or { cells, origins }.`,
      );
    }
    const isNew = 'origins' in result;
    return isNew ? completeMesh(data, result, context, carryField) : result;
  }

  /**
   * `result` without the fields that the filter needed, but was not to pass on.
   *
   * @param hasGhosts - Whether it may still have such, and so has to keep what marks them.
   */
  trimmed(result: DataSet, hasGhosts = false): DataSet {
    const stays = (field: Field): boolean =>
      this.passes(field) ||
      isGeometry(field, result) ||
      holdsMarks(field) ||
      (hasGhosts && marksGhosts(field)) ||
      !this.sees(field, result);
    return result.fields.every(stays)
      ? result
      : result.with({ fields: result.fields.filter(stays) });
  }
}
