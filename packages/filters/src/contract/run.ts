// A filter's call on partitions that are all in memory.
import type { ArrayHandle } from '@meshwright/arrays';
import {
  type AnyDataSet,
  type DataSet,
  isAnyDataSet,
  appendPartitions,
  PartitionedDataSet,
  partitionsOf,
  toHost,
} from '@meshwright/dataset';
import { OptionError } from '@meshwright/types';
import { withDevice } from '@meshwright/worklet/internal';
import { checkMesh } from './accepts.js';
import { FilterCall, type FilterOptions, type Task } from './call.js';
import { type ContextMaker, contextsFor, type FilterContext } from './context.js';
import type { FilterDefinition } from './definition.js';
import { findField } from './field-options.js';
import { prepareHighOrder } from './high-order.js';
import { mapPartitions } from './schedule.js';

async function runTasks(
  call: FilterCall,
  tasks: readonly Task[],
  contextOf: ContextMaker,
): Promise<readonly DataSet[]> {
  const { definition, options } = call;
  const whole = contextOf(0, 1);
  for (const { data, lacking } of tasks) {
    if (lacking === undefined) await checkMesh(definition, data, whole);
    else if (data.cellCount > 0) whole.warn(call.lackWarning(lacking));
  }
  const ready = tasks.filter(({ lacking }) => lacking === undefined);
  if ('executeAll' in definition)
    return (await definition.executeAll(ready, options, whole)).map((data) => call.trimmed(data));

  const { before } = definition;
  const steps = (before ? ready.length : 0) + tasks.length;
  let step = 0;
  const forEach = <R>(
    some: readonly Task[],
    work: (task: Task, context: FilterContext) => Promise<R>,
  ): Promise<R[]> =>
    mapPartitions(some, whole.device, async (task, device) => {
      whole.signal?.throwIfAborted();
      const context = contextOf(step++, steps, device);
      const result = await work(task, context);
      context.progress(1);
      return result;
    });

  const shared = before?.combine(
    await forEach(ready, (task, context) => before.survey(task.data, task.options, context)),
    options,
  );
  if ('reduce' in definition) {
    const parts = await forEach(ready, (task, context) =>
      definition.reduce(task.data, task.options, context, shared),
    );
    return [call.trimmed(definition.after(parts, options, shared))];
  }
  const results = await forEach(tasks, (task, context) => call.execute(task, context, shared));
  return results.filter((data) => data !== undefined);
}

/** The arrays by which an automatic device is to choose. */
export function arraysToFilter(partitions: readonly DataSet[]): ArrayHandle[] {
  return partitions.flatMap(({ points, fields }) => [
    points,
    ...fields.map(({ values }) => values),
  ]);
}

/** One call of a filter. */
export async function runFilter(
  definition: FilterDefinition,
  data: AnyDataSet,
  given: FilterOptions,
): Promise<AnyDataSet> {
  const { name } = definition;
  if (!isAnyDataSet(data)) {
    const advice = Array.isArray(data)
      ? 'Put several in a PartitionedDataSet.'
      : 'Is an `await` missing?';
    throw new OptionError(`${name} takes a data set first. ${advice}`);
  }
  const call = new FilterCall(definition, given, partitionsOf(data));
  const arrays = (): ArrayHandle[] => arraysToFilter(partitionsOf(data));

  return withDevice(given.device, arrays, async (device) => {
    const contextOf = contextsFor(name, device, given);
    given.signal?.throwIfAborted();
    const partitions = await prepareHighOrder(call, partitionsOf(data), () => contextOf(0, 1));
    const found = call.named.map((each) => findField(name, each.option, each.name, partitions));
    const tasks = partitions.map((each, n) =>
      call.taskFor(
        each,
        found.map((fields) => fields[n]),
      ),
    );
    const results = new PartitionedDataSet(await runTasks(call, tasks, contextOf));
    contextOf(0, 1).progress(1);
    if (data.kind !== 'data-set') return results;
    return appendPartitions(results.partitions.length > 1 ? await toHost(results) : results);
  });
}
