import { allocateArray, type ArrayHandle, constantArray } from '@meshwright/arrays';
import { structuredCells } from '@meshwright/cells';
import {
  DataSet,
  type Field,
  mergePartitions,
  PartitionedDataSet,
  pointField,
} from '@meshwright/dataset';
import { searchBox } from '@meshwright/locators';
import { Float64, Id, UInt8, Vec3f, Vec3f64 } from '@meshwright/types';
import { constant, fieldIn, gather, indicesWhere, mapField, wholeOut } from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
import { isHighOrder } from '../contract/high-order.js';
import { withoutBasis } from '../high-order/low-orders.js';
import { isStructural, locatable } from './locatable.js';
import { pickOrBlank, sampleMesh, type Samples } from './sample-mesh.js';

export const RUNS_ON_HOST = 'the samples of several partitions are joined in sequence';

const isWanted = mapField({
  name: 'isWantedInBox',
  args: {
    position: fieldIn(Vec3f64),
    row: fieldIn(Id),
    low: constant(Vec3f64),
    high: constant(Vec3f64),
    margin: constant(Float64),
  },
  returns: UInt8,
  body: ({ position, row, low, high, margin }) => {
    for (let axis = 0; axis < 3; axis++)
      if (position[axis] < low[axis] - margin || position[axis] > high[axis] + margin) return 0;
    return row < 0 ? 1 : 0;
  },
});

const claim = mapField({
  name: 'claimPositions',
  args: { id: fieldIn(Id), cell: fieldIn(Id), first: constant(Id), rows: wholeOut(Id) },
  body: ({ id, cell, first, rows, index }) => {
    if (cell >= 0) rows.set(id, first + index);
  },
});

const isFound = mapField({
  name: 'isFound',
  args: { id: fieldIn(Id) },
  returns: UInt8,
  body: ({ id }) => (id < 0 ? 0 : 1),
});

const unfound = mapField({ name: 'unfound', args: {}, returns: Id, body: () => -1 });

/** Makes all samples point fields. A cell field makes way for a point field of its name. */
function onPoints(fields: readonly Field[], partitions: readonly DataSet[]): Field[] {
  const isTaken = (name: string): boolean =>
    partitions.some((data) => data.field(name, 'point') ?? data.field(name, 'basis'));
  return fields.map((field) => {
    const { name, association, role, values, ...details } = withoutBasis(field);
    const wasCell = association === 'cell';
    const keepsRole = !wasCell && role !== 'global-ids' && role !== 'pedigree-ids';
    return pointField(wasCell && isTaken(name) ? `${name}_cell` : name, values, {
      ...details,
      role: keepsRole ? role : undefined,
    });
  });
}

async function sampleOne(
  data: DataSet,
  positions: ArrayHandle,
  context: FilterContext,
): Promise<Samples> {
  if (positions.length > 0) {
    if (data.cellCount === 0 || !(await isHighOrder(data, context)))
      return sampleMesh(await locatable(data, context), positions, context);
    const { sampleElements } = await import('./sample-elements.js');
    return sampleElements(data, positions, context);
  }
  const fields = data.fields
    .filter((field) => field.association !== 'whole' && !isStructural(field, data))
    .map((field) => ({ ...field, values: allocateArray(field.values.type, 0) }));
  return { cells: allocateArray(Id, 0), fields };
}

/** Each partition adds rows to one table, for the positions in its box that none before it held. */
async function sampleMany(
  partitions: readonly DataSet[],
  positions: ArrayHandle,
  context: FilterContext,
): Promise<{ rows: ArrayHandle; fields: Field[] }> {
  const { invoke } = context;
  const rows = await invoke(unfound, {}, { count: positions.length });
  const tables: DataSet[] = [];
  let first = 0;
  for (const data of partitions) {
    const box = await searchBox(data, context);
    // A curved cell can bulge out of the box around its points.
    const size = Math.max(0, ...box.high.map((end, axis) => end - box.low[axis]));
    const margin = box.margin + ((await isHighOrder(data, context)) ? size : 0);
    const wanted = await invoke(isWanted, { position: positions, row: rows, ...box, margin });
    const ids = await indicesWhere(wanted, context);
    const { cells, fields } = await sampleOne(data, await gather(positions, ids, context), context);
    await invoke(claim, { id: ids, cell: cells, first, rows });
    const table = new DataSet({
      cells: structuredCells([ids.length]),
      points: constantArray(Vec3f, [0, 0, 0], ids.length),
      fields: onPoints(fields, partitions),
    });
    tables.push(await context.onHost(table, RUNS_ON_HOST));
    first += ids.length;
    context.progress(tables.length / partitions.length);
  }
  const fields: Field[] = [];
  for (const field of mergePartitions(new PartitionedDataSet(tables)).fields)
    fields.push({ ...field, values: await pickOrBlank(field.values, rows, context) });
  return { rows, fields };
}

/** All fields at `positions` as point fields, and flags for the positions that some cell holds. */
export async function samplePartitions(
  partitions: readonly DataSet[],
  positions: ArrayHandle,
  context: FilterContext,
): Promise<{ fields: Field[]; valid: ArrayHandle }> {
  if (partitions.length === 1) {
    const { cells, fields } = await sampleOne(partitions[0], positions, context);
    return {
      fields: onPoints(fields, partitions),
      valid: await context.invoke(isFound, { id: cells }),
    };
  }
  const { rows, fields } = await sampleMany(partitions, positions, context);
  return { fields, valid: await context.invoke(isFound, { id: rows }) };
}
