// Only the edges of new simplices can be marked, so a round leaves out what cannot have such an edge.
import { allocateTypedArray, constantArray, wrapArray } from '@meshwright/arrays';
import { Id, Id4, UInt8 } from '@meshwright/types';
import {
  compact,
  fieldIn,
  gather,
  indicesWhere,
  mapField,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
import { joined } from '../mapping/copy-values.js';
import type { Simplices } from './simplices.js';

const touchNodes = mapField({
  name: 'touchNodes',
  args: { corners: fieldIn(Id4), isNew: fieldIn(UInt8), node: wholeIn(Id), touched: wholeOut(Id) },
  body: ({ corners, isNew, node, touched }) => {
    if (isNew === 1) for (const vertex of corners) touched.set(node.get(vertex), 1);
  },
});

const findResting = mapField({
  name: 'findResting',
  args: { corners: fieldIn(Id4), node: wholeIn(Id), touched: wholeIn(Id) },
  returns: { isAwake: UInt8, isResting: UInt8 },
  body: ({ corners, node, touched }) => {
    let count = 0;
    for (const vertex of corners) count += touched.get(node.get(vertex));
    return { isAwake: Number(count >= 2), isResting: Number(count < 2) };
  },
});

const flagOld = mapField({
  name: 'flagOld',
  args: { isNew: fieldIn(UInt8) },
  returns: UInt8,
  body: ({ isNew }) => 1 - isNew,
});

async function flagsFor(
  { corners, isNew, vertices: { node } }: Simplices,
  marksOldEdges: boolean,
  names: Float64Array | undefined,
  { invoke }: FilterContext,
): Promise<Record<'isAwake' | 'isResting', Simplices['isNew']>> {
  if (!marksOldEdges) return { isAwake: isNew, isResting: await invoke(flagOld, { isNew }) };
  const flags = allocateTypedArray(Id, node.length);
  names?.forEach((name, vertex) => (flags[vertex] = Math.sign(name)));
  const touched = wrapArray(flags);
  await invoke(touchNodes, { corners, isNew, node, touched });
  return invoke(findResting, { corners, node, touched });
}

/**
 * Sets aside the simplices that the next round cannot change.
 *
 * @param marksOldEdges - Whether an edge that has passed its test may yet be split.
 * @param names - Not 0 for the vertices on seams, where another partition may split such an edge.
 */
export async function setAside(
  simplices: Simplices,
  marksOldEdges: boolean,
  names: Float64Array | undefined,
  context: FilterContext,
): Promise<{ awake: Simplices; resting: Simplices['corners'] }> {
  const { corners, isNew } = simplices;
  const { isAwake, isResting } = await flagsFor(simplices, marksOldEdges, names, context);
  const resting = await compact(corners, isResting, context);
  if (resting.length === 0) return { awake: simplices, resting };
  const ids = await indicesWhere(isAwake, context);
  const awake = {
    corners: await gather(corners, ids, context),
    isNew: await gather(isNew, ids, context),
  };
  return { awake: { ...simplices, ...awake }, resting };
}

/** The `resting` simplices, and then the others. */
export async function rejoin(
  resting: Simplices['corners'],
  others: Simplices,
  context: FilterContext,
): Promise<Simplices> {
  if (resting.length === 0) return others;
  return {
    ...others,
    corners: await joined(resting, others.corners, context),
    isNew: await joined(constantArray(UInt8, 0, resting.length), others.isNew, context),
  };
}
