import { allocateArray, type ArrayHandle, constantArray } from '@meshwright/arrays';
import { structuredCells } from '@meshwright/cells';
import {
  appendPartitions,
  DataSet,
  type Field,
  PartitionedDataSet,
  pointField,
} from '@meshwright/dataset';
import type { FilterContext } from '@meshwright/engine';
import { isHighOrder, isStructural, withoutBasis } from '@meshwright/engine/internal';
import { searchBox } from '@meshwright/locators/internal';
import { Float64, Id, Id3, UInt8, type Vec3, Vec3f, Vec3f64 } from '@meshwright/types';
import { constant, fieldIn, gather, indicesWhere, mapField, wholeOut } from '@meshwright/worklet';
import { locatable } from './locatable.js';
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

/**
 * A position between two cells of a grid is the upper one's. So a partition has the weaker claim to
 * it, the more of its box's upper sides it lies in. One that no cell holds has no turn at all.
 */
const turnOfClaim = mapField({
  name: 'turnOfClaim',
  args: {
    position: fieldIn(Vec3f64),
    cell: fieldIn(Id),
    tops: constant(Vec3f64),
    counts: constant(Id3),
  },
  returns: Id,
  body: ({ position, cell, tops, counts }) => {
    let turn = 0;
    for (let axis = 0; axis < 3; axis++) if (position[axis] >= tops[axis]) turn += counts[axis];
    return cell < 0 ? -1 : turn;
  },
});

const claim = mapField({
  name: 'claimPositions',
  args: {
    id: fieldIn(Id),
    turn: fieldIn(Id),
    now: constant(Id),
    first: constant(Id),
    rows: wholeOut(Id),
  },
  body: ({ id, turn, now, first, rows, index }) => {
    if (turn === now && rows.get(id) < 0) rows.set(id, first + index);
  },
});

const isFound = mapField({
  name: 'isFound',
  args: { id: fieldIn(Id) },
  returns: UInt8,
  body: ({ id }) => (id < 0 ? 0 : 1),
});

const unfound = mapField({ name: 'unfound', args: {}, returns: Id, body: () => -1 });

/** The names that point fields and finite-element fields have. */
const pointNames = (partitions: readonly DataSet[]): string[] => [
  ...new Set(
    partitions.flatMap(({ fields }) =>
      fields.flatMap(({ name, association }) => (/point|basis/.test(association) ? name : [])),
    ),
  ),
];

/** Makes all samples point fields. A cell field makes way if its name is `taken`. */
function onPoints(fields: readonly Field[], taken: readonly string[]): Field[] {
  return fields.map((field) => {
    const { name, association, role, values, ...details } = withoutBasis(field);
    const wasCell = association === 'cell';
    const keepsRole = !wasCell && role !== 'global-ids' && role !== 'pedigree-ids';
    return pointField(wasCell && taken.includes(name) ? `${name}_cell` : name, values, {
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

/** One partition's samples at the positions with `ids`, and the turn of its claim to each. */
interface Table {
  readonly ids: ArrayHandle;
  readonly turns: ArrayHandle;
  readonly samples: DataSet;
}

/** A table from each partition, for the positions in its box that none before it held. */
async function sampleEach(
  partitions: readonly DataSet[],
  positions: ArrayHandle,
  taken: readonly string[],
  context: FilterContext,
): Promise<Table[]> {
  const { invoke } = context;
  const rows = await invoke(unfound, {}, { count: positions.length });
  const tables: Table[] = [];
  for (const data of partitions) {
    const box = await searchBox(data, context);
    // A curved cell can bulge out of the box around its points.
    const size = Math.max(0, ...box.high.map((end, axis) => end - box.low[axis]));
    const margin = box.margin + ((await isHighOrder(data, context)) ? size : 0);
    const wanted = await invoke(isWanted, { position: positions, row: rows, ...box, margin });
    const ids = await indicesWhere(wanted, context);
    const position = await gather(positions, ids, context);
    const { cells: cell, fields } = await sampleOne(data, position, context);
    const tops = box.high.map((end) => end - box.margin) as Vec3;
    const counts = tops.map((top, axis) => Number(top > box.low[axis] + box.margin)) as Vec3;
    const turns = await invoke(turnOfClaim, { position, cell, tops, counts });
    await invoke(claim, { id: ids, turn: turns, now: 0, first: 0, rows });
    const samples = new DataSet({
      cells: structuredCells([ids.length]),
      points: constantArray(Vec3f, [0, 0, 0], ids.length),
      fields: onPoints(fields, taken),
    });
    tables.push({ ids, turns, samples: await context.onHost(samples, RUNS_ON_HOST) });
    context.progress(tables.length / partitions.length);
  }
  return tables;
}

/** Samples as point fields, and flags for the positions that some cell holds. */
interface Sampled {
  readonly fields: Field[];
  readonly valid: ArrayHandle;
}

/** Gives each of `count` positions its row in the table with the best claim, and of those the first. */
async function joinTables(
  tables: readonly Table[],
  count: number,
  context: FilterContext,
): Promise<Sampled> {
  const rows = await context.invoke(unfound, {}, { count });
  for (const now of [0, 1, 2, 3]) {
    let first = 0;
    for (const { ids, turns } of tables) {
      if (ids.length > 0) await context.invoke(claim, { id: ids, turn: turns, now, first, rows });
      first += ids.length;
    }
  }
  const all = appendPartitions(new PartitionedDataSet(tables.map(({ samples }) => samples)));
  const fields: Field[] = [];
  for (const field of all.fields)
    fields.push({ ...field, values: await pickOrBlank(field.values, rows, context) });
  return { fields, valid: await context.invoke(isFound, { id: rows }) };
}

/** All fields at `positions`, which all ranks give alike. Only rank 0 gets the result. */
export async function samplePartitions(
  partitions: readonly DataSet[],
  positions: ArrayHandle,
  context: FilterContext,
): Promise<Sampled | undefined> {
  const { ranks } = context;
  const taken = (await ranks.allGather(pointNames(partitions))).flat();
  if (partitions.length === 1 && ranks.size === 1) {
    const { cells, fields } = await sampleOne(partitions[0], positions, context);
    return { fields: onPoints(fields, taken), valid: await context.invoke(isFound, { id: cells }) };
  }
  const tables = await ranks.gather(await sampleEach(partitions, positions, taken, context));
  return tables && joinTables(tables.flat(), positions.length, context);
}
