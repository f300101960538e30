import {
  type AnyDataSet,
  type DataSet,
  PartitionedDataSet,
  partitionsOf,
} from '@meshwright/dataset';
import type { Filter } from '../contract/define-filter.js';
import { fieldTest } from '../contract/fields-to-pass.js';
import type { OptionDeclarations } from '../contract/options.js';
import type { FilterOptions } from '../contract/run.js';

/**
 * Applies `fieldsToPass` after a filter rather than before it, for one that makes no field and
 * finds what it needs by role. Leaving a field out of the output then cannot change the mesh.
 */
export function seeingAllFields<O extends OptionDeclarations>(filter: Filter<O>): Filter<O> {
  const run = filter as unknown as (
    data: AnyDataSet,
    options: FilterOptions,
  ) => Promise<AnyDataSet>;
  async function passingLast(
    data: AnyDataSet,
    { fieldsToPass = 'all', ...options }: FilterOptions = {},
  ): Promise<AnyDataSet> {
    const result = await run(data, options);
    const passes = fieldTest(fieldsToPass, partitionsOf(data));
    const trim = (each: DataSet): DataSet => each.with({ fields: each.fields.filter(passes) });
    return result.kind === 'data-set'
      ? trim(result)
      : new PartitionedDataSet(result.partitions.map(trim));
  }
  Object.defineProperty(passingLast, 'name', { value: filter.name });
  return Object.assign(passingLast, { declaration: filter.declaration }) as unknown as Filter<O>;
}
