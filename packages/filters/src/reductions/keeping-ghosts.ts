import {
  type AnyDataSet,
  type DataSet,
  type Field,
  isAnyDataSet,
  partitionsOf,
} from '@meshwright/dataset';
import type { Filter } from '../contract/define-filter.js';
import { fieldTest } from '../contract/fields-to-pass.js';
import type { OptionDeclarations } from '../contract/options.js';
import type { FilterOptions } from '../contract/run.js';
import { ghostField } from './ghost-flags.js';

/** Lets a reduction see the ghost fields whatever `fieldsToPass` says, lest it count cells twice. */
export function keepingGhosts<O extends OptionDeclarations>(
  filter: Filter<O>,
  alsoNeeds?: (field: Field, data: DataSet) => boolean,
): Filter<O> {
  const run = filter as unknown as (
    data: AnyDataSet,
    options: FilterOptions,
  ) => Promise<AnyDataSet>;
  async function withGhosts(data: AnyDataSet, options: FilterOptions = {}): Promise<AnyDataSet> {
    if (!options.fieldsToPass || !isAnyDataSet(data)) return run(data, options);
    const passes = fieldTest(options.fieldsToPass, partitionsOf(data));
    const select = partitionsOf(data).flatMap((each) => {
      const marks = [ghostField(each, 'point'), ghostField(each, 'cell')];
      return each.fields.filter(
        (field) => passes(field) || marks.includes(field) || alsoNeeds?.(field, each),
      );
    });
    return run(data, { ...options, fieldsToPass: { select } });
  }
  Object.defineProperty(withGhosts, 'name', { value: filter.name });
  return Object.assign(withGhosts, { declaration: filter.declaration }) as unknown as Filter<O>;
}
