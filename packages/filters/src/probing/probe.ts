import { wrapArray } from '@meshwright/arrays';
import {
  type AnyDataSet,
  appendPartitions,
  type DataSet,
  isAnyDataSet,
  PartitionedDataSet,
  partitionsOf,
  pointField,
} from '@meshwright/dataset';
import { wholeOf } from '@meshwright/dataset/internal';
import { defineFilter, type FilterContext, type FilterOptions } from '@meshwright/engine';
import { isStructural } from '@meshwright/engine/internal';
import { OptionError } from '@meshwright/types';
import { RUNS_ON_HOST, samplePartitions } from './sample-partitions.js';
import { gridConflict, gridOptions, gridOver, straightLine, vertices } from './targets.js';

type Inputs = readonly { readonly data: DataSet }[];

/** What a probe takes over from the first partition of all. */
async function modelOf(
  inputs: Inputs,
  { ranks }: FilterContext,
): Promise<Pick<DataSet, 'fields' | 'metadata' | 'coordinateSystem'> | undefined> {
  const own = inputs.slice(0, 1).map(({ data: { fields, metadata, coordinateSystem } }) => ({
    fields: fields.filter((field) => field.association === 'whole'),
    metadata,
    coordinateSystem,
  }));
  return (await ranks.gather(own))?.flat().at(0);
}

/**
 * On rank 0: `target`, with the fields of `inputs` at its points, and their time.
 *
 * @param inPlace - Whether the target was laid out in the coordinates of the inputs.
 */
async function probed(
  inputs: Inputs,
  target: DataSet,
  context: FilterContext,
  inPlace = true,
): Promise<DataSet[]> {
  const partitions = inputs.map(({ data }) => data);
  const sampled = await samplePartitions(partitions, target.points, context);
  const model = await modelOf(inputs, context);
  if (!sampled) return [];
  const { fields = [], metadata: { time, cycle } = {}, coordinateSystem: system } = model ?? {};
  const isOwn = !inPlace || !system || system.kind === 'cartesian';
  const result = target.with({
    fields: [...target.fields, ...fields, ...sampled.fields, pointField('valid', sampled.valid)],
    metadata: { ...target.metadata, time, cycle },
    coordinateSystem: isOwn ? target.coordinateSystem : system,
  });
  return [result];
}

/**
 * Samples all fields at some points. Each becomes a point field, and `valid` is 0 where no cell
 * holds the point.
 *
 * @example
 * const sensors = await probe(mesh, { points: [0, 0, 0, 1, 0.5, 0] });
 */
export const probe = defineFilter({
  name: 'probe',
  group: 'Sample',
  description: 'Samples all fields at some points.',
  needsField: isStructural,
  options: {
    points: {
      type: 'numbers',
      multipleOf: 3,
      description: 'The x, y and z of each point.',
      quantity: 'position',
    },
  },
  runsOnHost: RUNS_ON_HOST,
  distributed: true,
  executeAll: (inputs, { points }, context) =>
    probed(inputs, vertices(wrapArray(Float64Array.from(points), 3)), context),
});

/**
 * As {@link probe}, along a straight line. The field `distance` is measured from its start.
 *
 * @example
 * await write(await probeLine(mesh, { from: [0, 0, 0], to: [1, 0, 0] }), 'profile.csv');
 */
export const probeLine = defineFilter({
  name: 'probeLine',
  group: 'Sample',
  description: 'Samples all fields along a straight line.',
  needsField: isStructural,
  options: {
    from: {
      type: 'numbers',
      length: 3,
      description: 'The first point.',
      quantity: 'position',
      start: [0, 0, 0],
    },
    to: {
      type: 'numbers',
      length: 3,
      description: 'The last point.',
      quantity: 'position',
      start: [1, 1, 1],
    },
    samples: {
      type: 'number',
      integer: true,
      min: 2,
      default: 101,
      description: 'The number of points.',
      span: [2, 1000],
    },
  },
  runsOnHost: RUNS_ON_HOST,
  distributed: true,
  executeAll: (inputs, { from, to, samples }, context) =>
    probed(inputs, straightLine(from, to, samples), context),
});

/**
 * As {@link probe}, on a uniform grid.
 *
 * @example
 * const volume = await probeGrid(mesh, { dimensions: [128, 128, 128] });
 */
export const probeGrid = defineFilter({
  name: 'probeGrid',
  group: 'Sample',
  description: 'Samples all fields on a uniform grid.',
  needsField: isStructural,
  options: gridOptions,
  runsOnHost: RUNS_ON_HOST,
  distributed: true,
  conflict: gridConflict,
  async executeAll(inputs, options, context) {
    const grid = await gridOver(
      inputs.map(({ data }) => data),
      options,
      context,
    );
    return probed(inputs, grid, context);
  },
});

/**
 * As {@link probe}, at the points of `target`, which keeps its cells, its partitions and those of
 * its fields whose names are not taken.
 *
 * @example
 * const painted = await resample(flow, wing, { fieldsToPass: ['pressure'] });
 */
export async function resample<Target extends AnyDataSet>(
  source: AnyDataSet,
  target: Target,
  options: FilterOptions = {},
): Promise<Target> {
  if (!isAnyDataSet(source) || !isAnyDataSet(target))
    throw new OptionError('resample takes two data sets first. Is an `await` missing?');
  const onto = defineFilter({
    name: 'resample',
    description: 'Samples all fields at the points of another data set.',
    needsField: isStructural,
    options: {},
    async executeAll(inputs, _, context) {
      const results: DataSet[] = [];
      for (const each of partitionsOf(target))
        results.push(...(await probed(inputs, each, context, false)));
      return results;
    },
  });
  const results = await onto(
    new PartitionedDataSet(partitionsOf(source), wholeOf(source)),
    options,
  );
  return (
    target.kind === 'data-set'
      ? appendPartitions(results)
      : new PartitionedDataSet(results, { ...wholeOf(results), seams: target.seams })
  ) as Target;
}
