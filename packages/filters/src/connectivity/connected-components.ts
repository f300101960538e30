import { allocateArray, type ArrayHandle, viewArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import { cellField, type DataSet } from '@meshwright/dataset';
import { defineFilter, type FilterContext } from '@meshwright/engine';
import { addToIds } from '@meshwright/engine/internal';
import { Float32, Float64, Id, Vec3f64 } from '@meshwright/types';
import {
  atomic,
  constant,
  fieldIn,
  groupEqual,
  mapField,
  reduce,
  visitCells,
} from '@meshwright/worklet';
import { rootOf, unite } from './disjoint-sets.js';
import { uniteNearbyPoints } from './nearby-points.js';

const unitePoints = visitCells({
  name: 'uniteCellPoints',
  args: { firstPoint: constant(Id), sets: atomic(Id) },
  uses: { unite },
  body: ({ firstPoint, sets, pointIds, pointCount }, { unite }) => {
    for (let n = 1; n < pointCount; n++)
      unite(sets, firstPoint + pointIds[0], firstPoint + pointIds[n]);
  },
});

/** A cell without points gets a label that no other has. */
const labelCells = visitCells({
  name: 'labelCells',
  args: { firstPoint: constant(Id), firstCell: constant(Id), sets: atomic(Id) },
  returns: Id,
  uses: { rootOf },
  body: ({ firstPoint, firstCell, sets, pointIds, pointCount, index }, { rootOf }) =>
    pointCount > 0 ? rootOf(sets, firstPoint + pointIds[0]) : -1 - firstCell - index,
});

const collectPoints = mapField({
  name: 'collectPoints',
  args: { point: fieldIn(Vec3f64), partition: constant(Id) },
  returns: { points: Vec3f64, owners: Id, reaches: Float64 },
  body: ({ point, partition }) => {
    const reach = Math.max(Math.abs(point[0]), Math.abs(point[1]), Math.abs(point[2]));
    return { points: point, owners: partition, reaches: Number.isFinite(reach) ? reach : 0 };
  },
});

/** Where each of some runs starts when they are put end to end, and last, where they all end. */
function placesOf(sizes: readonly number[]): number[] {
  let end = 0;
  return [0, ...sizes.map((size) => (end += size))];
}

async function uniteAcross(
  partitions: readonly DataSet[],
  sets: IdArray,
  mergeDistance: number | undefined,
  context: FilterContext,
): Promise<void> {
  const points = allocateArray(Vec3f64, sets.length);
  const owners = allocateArray(Id, sets.length);
  const reaches = allocateArray(Float64, sets.length);
  const firsts = placesOf(partitions.map((data) => data.pointCount));
  for (const [partition, data] of partitions.entries()) {
    const own = (all: ArrayHandle): ArrayHandle =>
      viewArray(all, firsts[partition], data.pointCount);
    const into = { points: own(points), owners: own(owners), reaches: own(reaches) };
    await context.invoke(collectPoints, { point: data.points, partition }, { into });
  }
  // Each partition has worked out its shared points for itself, as from an origin and a spacing.
  const isSingle =
    context.device.hasOwnMemory ||
    partitions.some((data) => data.points.type.scalar.name === Float32.name);
  mergeDistance ??=
    (isSingle ? 4e-7 : 1e-12) * Math.max(0, await reduce(reaches, { ...context, operator: 'max' }));
  await uniteNearbyPoints({ points, tolerance: mergeDistance, sets, owners }, context);
}

/**
 * Numbers the pieces of a mesh in a cell field, from 0, in the order of their first cells. Cells are
 * connected by a common point, and partitions by points in the same place.
 *
 * @example
 * const drops = await connectedComponents(await threshold(run, { field: 'water', min: 0.5 }));
 */
export const connectedComponents = defineFilter({
  name: 'connectedComponents',
  group: 'Fields',
  description: 'Numbers the connected pieces of a mesh, in a cell field.',
  options: {
    output: {
      type: 'text',
      default: 'component',
      description: 'The name of the new field.',
      colorBy: true,
    },
    mergeDistance: {
      type: 'number',
      optional: true,
      min: 0,
      description:
        'How far apart two partitions may put a point that they share. Default: rounding error.',
    },
  },
  async executeAll(inputs, { output, mergeDistance }, context) {
    const partitions = inputs.map(({ data }) => data);
    const firstPoints = placesOf(partitions.map((data) => data.pointCount));
    const firstCells = placesOf(partitions.map((data) => data.cellCount));
    const sets = allocateArray(Id, firstPoints.at(-1)!);
    for (const [n, { cells }] of partitions.entries())
      await context.invoke(unitePoints, { cells, firstPoint: firstPoints[n], sets });
    if (partitions.length > 1) await uniteAcross(partitions, sets, mergeDistance, context);
    context.progress(0.7);

    const labels = allocateArray(Id, firstCells.at(-1)!);
    const own = (n: number): IdArray => viewArray(labels, firstCells[n], partitions[n].cellCount);
    for (const [n, { cells }] of partitions.entries())
      await context.invoke(
        labelCells,
        { cells, firstPoint: firstPoints[n], firstCell: firstCells[n], sets },
        { into: own(n) },
      );
    const { groups } = await groupEqual(labels, context);
    await context.invoke(addToIds, { id: groups, amount: 0 }, { into: labels });
    return partitions.map((data, n) => data.withField(cellField(output, own(n))));
  },
});
