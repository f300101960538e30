// Only the edges of new simplices can be marked, so a round leaves out what cannot have such an edge.
import { allocateArray, concatenatedArray, constantArray, indexArray } from '@meshwright/arrays';
import { Id, Id4, UInt8 } from '@meshwright/types';
import { compact, fieldIn, gather, mapField, wholeIn, wholeOut } from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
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

/** Sets aside the simplices that the next round cannot change. */
export async function setAside(
  simplices: Simplices,
  context: FilterContext,
): Promise<{ awake: Simplices; resting: Simplices['corners'] }> {
  const { corners, isNew } = simplices;
  const { node } = simplices.vertices;
  const touched = allocateArray(Id, node.length);
  await context.invoke(touchNodes, { corners, isNew, node, touched });
  const { isAwake, isResting } = await context.invoke(findResting, { corners, node, touched });
  return {
    awake: {
      ...simplices,
      corners: await compact(corners, isAwake, context),
      isNew: await compact(isNew, isAwake, context),
    },
    resting: await compact(corners, isResting, context),
  };
}

/** The `resting` simplices, and then the others. */
export async function rejoin(
  resting: Simplices['corners'],
  others: Simplices,
  context: FilterContext,
): Promise<Simplices> {
  if (resting.length === 0) return others;
  const all = indexArray(resting.length + others.corners.length);
  const isNew = concatenatedArray([constantArray(UInt8, 0, resting.length), others.isNew]);
  return {
    ...others,
    corners: await gather(concatenatedArray([resting, others.corners]), all, context),
    isNew: await gather(isNew, all, context),
  };
}
