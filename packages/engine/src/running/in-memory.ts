// A call on data in memory is a stream over partitions that are held.
import {
  type AnyDataSet,
  appendPartitions,
  isAnyDataSet,
  partitionsOf,
  toHost,
} from '@meshwright/dataset';
import { wholeOf } from '@meshwright/dataset/internal';
import { OptionError } from '@meshwright/types';
import { withDevice } from '@meshwright/worklet/internal';
import { FilterCall, type FilterOptions } from '../contract/call.js';
import type { FilterDefinition } from '../contract/definition.js';
import { alone } from '../contract/ranks.js';
import { arraysToFilter } from './loading.js';
import { heldSource } from './sources.js';
import { collect, filterStage } from './stages.js';

export async function filterInMemory(
  definition: FilterDefinition,
  data: AnyDataSet,
  given: FilterOptions,
): Promise<AnyDataSet> {
  if (!isAnyDataSet(data)) {
    const advice = Array.isArray(data)
      ? 'Put several in a PartitionedDataSet.'
      : 'Is an `await` missing?';
    throw new OptionError(`${definition.name} takes a data set first. ${advice}`);
  }
  const [call, partitions] = [new FilterCall(definition, given), partitionsOf(data)];
  return withDevice(
    given.device,
    () => arraysToFilter(partitions),
    async (device) => {
      given.signal?.throwIfAborted();
      const setting = { ranks: alone, device };
      const source = await heldSource(partitions, wholeOf(data), setting);
      const results = await collect(await filterStage(source, call, setting), setting);
      if (data.kind !== 'data-set' || ('welds' in definition && definition.welds)) return results;
      return appendPartitions(results.partitions.length > 1 ? await toHost(results) : results);
    },
  );
}
