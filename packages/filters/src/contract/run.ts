import type { ArrayHandle } from '@meshwright/arrays';
import {
  type AnyDataSet,
  type DataSet,
  type Field,
  isAnyDataSet,
  mergePartitions,
  PartitionedDataSet,
  partitionsOf,
  toHost,
} from '@meshwright/dataset';
import { OptionError } from '@meshwright/types';
import { type RunOptions, withDevice } from '@meshwright/worklet';
import { isGeometry } from '../high-order/low-orders.js';
import { checkMesh } from './accepts.js';
import { checkOptions } from './check-options.js';
import { type ContextMaker, contextsFor, type FilterContext } from './context.js';
import type { FilterDefinition, FilterInput } from './definition.js';
import { findField } from './field-options.js';
import { type FieldsToPass, fieldTest } from './fields-to-pass.js';
import { prepareHighOrder } from './high-order.js';
import { completeMesh } from './new-mesh.js';
import type { CheckedOptions, OptionDeclarations } from './options.js';
import { mapPartitions } from './schedule.js';

/** The options that every filter takes beside its own. */
export interface FilterOptions extends RunOptions {
  /** Default: `all`. A field that the filter makes is always in its output. */
  readonly fieldsToPass?: FieldsToPass;
}

type Options = CheckedOptions<OptionDeclarations>;

/** A partition that is ready to be filtered, unless it is `lacking` the field of that name. */
interface Task extends FilterInput<OptionDeclarations> {
  readonly lacking: string | undefined;
}

function tasksFor(
  definition: FilterDefinition,
  partitions: readonly DataSet[],
  options: Options,
  sees: (field: Field, data: DataSet) => boolean,
): Task[] {
  const named = Object.entries(definition.options).flatMap(([key, option]) => {
    const name = options[key] as string | undefined;
    return option.type === 'field' && name !== undefined
      ? [{ key, name, fields: findField(definition.name, option, name, partitions) }]
      : [];
  });
  return partitions.map((partition, n) => ({
    data: partition.with({
      fields: partition.fields.filter(
        (field) => sees(field, partition) || isGeometry(field, partition),
      ),
    }),
    options: {
      ...options,
      ...Object.fromEntries(named.map(({ key, fields }) => [key, fields[n]])),
    } as Task['options'],
    lacking: named.find(({ fields }) => !fields[n])?.name,
  }));
}

async function runTasks(
  definition: FilterDefinition,
  tasks: readonly Task[],
  options: Options,
  contextOf: ContextMaker,
): Promise<readonly DataSet[]> {
  const [whole, keeps] = [contextOf(0, 1), definition.withoutField === 'keep'];
  for (const { data, lacking } of tasks) {
    if (lacking === undefined) await checkMesh(definition, data, whole);
    else if (data.cellCount > 0)
      whole.warn(
        `partitions without the field ${JSON.stringify(lacking)} are ${keeps ? 'left as they are' : 'left out'}.`,
      );
  }
  const ready = tasks.filter(({ lacking }) => lacking === undefined);
  if ('executeAll' in definition) return definition.executeAll(ready, options, whole);

  const { before } = definition;
  const steps = (before ? 2 : 1) * ready.length;
  let step = 0;
  const forEach = <R>(work: (task: Task, context: FilterContext) => Promise<R>): Promise<R[]> =>
    mapPartitions(ready, whole.device, async (task, device) => {
      whole.signal?.throwIfAborted();
      const context = contextOf(step++, steps, device);
      const result = await work(task, context);
      context.progress(1);
      return result;
    });

  const shared = before?.combine(
    await forEach((task, context) => before.survey(task.data, task.options, context)),
    options,
  );
  if ('reduce' in definition) {
    const parts = await forEach((task, context) =>
      definition.reduce(task.data, task.options, context, shared),
    );
    return [definition.after(parts, options, shared)];
  }
  const results = await forEach(async ({ data, options }, context) => {
    const result = await definition.execute(data, options, context, shared);
    return 'origins' in result ? completeMesh(data, result, context, definition.mapField) : result;
  });
  let next = 0;
  return tasks.flatMap(({ data, lacking }) =>
    lacking === undefined ? results[next++] : keeps ? data : [],
  );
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
  const options = checkOptions(definition, given) as Options;
  const passes = fieldTest(given.fieldsToPass ?? 'all', partitionsOf(data));
  const sees = (field: Field, of: DataSet): boolean =>
    passes(field) || Boolean(definition.needsField?.(field, of));
  const withoutNeeded = (result: DataSet): DataSet => {
    const stays = (field: Field): boolean =>
      passes(field) || isGeometry(field, result) || !sees(field, result);
    return result.fields.every(stays)
      ? result
      : result.with({ fields: result.fields.filter(stays) });
  };
  const arrays = (): ArrayHandle[] =>
    partitionsOf(data).flatMap(({ points, fields }) => [
      points,
      ...fields.map(({ values }) => values),
    ]);

  return withDevice(given.device, arrays, async (device) => {
    const contextOf = contextsFor(name, device, given);
    given.signal?.throwIfAborted();
    const partitions = await prepareHighOrder(definition, partitionsOf(data), options, sees, () =>
      contextOf(0, 1),
    );
    const tasks = tasksFor(definition, partitions, options, sees);
    const results = new PartitionedDataSet(
      (await runTasks(definition, tasks, options, contextOf)).map(withoutNeeded),
    );
    contextOf(0, 1).progress(1);
    if (data.kind !== 'data-set') return results;
    return mergePartitions(results.partitions.length > 1 ? await toHost(results) : results);
  });
}
