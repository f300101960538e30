// Keeps true, in a filter's new mesh, what says which points partitions share.
import { viewArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import type { DataSet, Field, Ties } from '@meshwright/dataset';
import { pointKindsOf, tiesOfNewCells } from '@meshwright/dataset/internal';
import { Id, Id2 } from '@meshwright/types';
import { fieldIn, gather, mapField, wholeIn } from '@meshwright/worklet';
import { usedIds } from '../cells/ids.js';
import type { FilterContext } from '../contract/context.js';
import { nearest } from './interpolate.js';
import type { Origins } from './origins.js';

const lesserKind = mapField({
  name: 'lesserKindOfEnds',
  args: { labels: wholeIn(Id), edge: fieldIn(Id2) },
  returns: Id,
  body: ({ labels, edge }) => Math.min(labels.get(edge[0]), labels.get(edge[1])),
});

/** The ties of a mesh whose points have `origins` in `input`. */
export async function tiesThrough(
  { ties, pointCount }: DataSet,
  { points: origin, mergesPoints }: Origins,
  context: FilterContext,
): Promise<Ties | undefined> {
  const kinds = mergesPoints ? undefined : pointKindsOf(ties, pointCount);
  if (!kinds || !origin) return ties && tiesOfNewCells(ties, kinds);
  if (origin.kind === 'copies')
    return tiesOfNewCells(ties!, {
      ...kinds,
      labels: await gather(kinds.labels, origin.ids, context),
    });
  // A point on an edge is shared with no domain that does not have both ends.
  const labels = (await nearest(kinds.labels, origin, context)) as IdArray;
  const [edge, first] =
    origin.kind === 'edges' ? [origin.edges, 0] : [origin.onEdges?.edges, origin.copies.length];
  if (edge?.length)
    await context.invoke(
      lesserKind,
      { labels: kinds.labels, edge },
      { into: viewArray(labels, first, edge.length) },
    );
  return tiesOfNewCells(ties!, { ...kinds, labels });
}

/** `field`, as it has been carried to a new mesh. It holds global ids no longer if two now have the same. */
export async function withTrueIds(
  field: Field,
  input: DataSet,
  origins: Origins,
  context: FilterContext,
): Promise<Field> {
  const { role, ...rest } = field;
  if (role !== 'global-ids') return field;
  const isOfPoints = field.association === 'point';
  const origin = isOfPoints ? origins.points : origins.cells;
  if (!origin) return field;
  if (origin.kind !== 'copies') {
    const makesPoints = origin.kind === 'edges' || origin.onEdges || origin.centers;
    return makesPoints ? rest : field;
  }
  if (isOfPoints && origins.mergesPoints) return rest;
  const { kept } = await usedIds(
    origin.ids,
    isOfPoints ? input.pointCount : input.cellCount,
    context,
  );
  return kept.length < origin.ids.length ? rest : field;
}
