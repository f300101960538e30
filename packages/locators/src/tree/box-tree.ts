// A packed Hilbert R-tree (Kamel and Faloutsos, 1993). Items are sorted along the curve, four to a
// leaf, and node n has the children 4n + 1 to 4n + 4, so a walk needs neither pointers nor a stack.
import { allocateArray, type ArrayHandle } from '@meshwright/arrays';
import { Float32, Id, vec } from '@meshwright/types';
import {
  constant,
  invoke,
  mapField,
  objectIn,
  type RunOptions,
  sortedOrder,
  wholeIn,
  wholeOut,
  type WorkletObject,
} from '@meshwright/worklet';
import { ROUNDING, type SearchBox, TOLERANCE } from '../search-box.js';
import { type Box, emptyBox, extend, marginOf } from './boxes.js';
import { type Curve, hilbertCurve } from './hilbert-curve.js';

const NodeBox = vec(Float32, 6);

/** What a tree is built over. */
export interface Items {
  /** Makes `box` hold an item. */
  include(box: Box, item: number): void;
}

/** The parameters through which an object takes a tree. */
export const boxTreeIn = { boxes: wholeIn(NodeBox), order: wholeIn(Id), firstLeaf: constant(Id) };

export interface BoxTree {
  readonly boxes: ArrayHandle;
  /** Leaf `firstLeaf + n` holds the four items from `order[4 * n]` on. */
  readonly order: ArrayHandle;
  readonly firstLeaf: number;
}

/** Where a walk goes on once it is done with a node and all below it, or -1 at the end. */
export function nodeAfter(node: number): number {
  let done = node;
  while (done > 0 && (done & 3) === 0) done = (done - 1) >> 2;
  return done > 0 ? done + 1 : -1;
}

const placeItem = mapField({
  name: 'placeOnCurve',
  args: { items: objectIn<Items>(), curve: objectIn<Curve>() },
  returns: Id,
  uses: { emptyBox },
  body: ({ items, curve, index }, { emptyBox }) => {
    const box = emptyBox();
    items.include(box, index);
    return curve.placeOf([(box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2]);
  },
});

const boundLeaf = mapField({
  name: 'boundLeaf',
  args: { items: objectIn<Items>(), ...boxTreeIn, boxes: wholeOut(NodeBox) },
  uses: { emptyBox, marginOf, TOLERANCE, ROUNDING },
  body: (
    { items, order, firstLeaf, boxes, index },
    { emptyBox, marginOf, TOLERANCE, ROUNDING },
  ) => {
    const box = emptyBox();
    for (let at = 4 * index, end = Math.min(at + 4, order.length); at < end; at++)
      items.include(box, order.get(at));
    const margin = box[0] > box[3] ? 0 : marginOf(box, 2 * TOLERANCE, 2 * ROUNDING);
    for (let side = 0; side < 6; side++) box[side] += side < 3 ? -margin : margin;
    boxes.set(firstLeaf + index, box);
  },
});

const boundBranch = mapField({
  name: 'boundBranch',
  args: { first: constant(Id), parents: constant(Id), boxes: wholeOut(NodeBox) },
  uses: { emptyBox, extend },
  body: ({ first, parents, boxes, index }, { emptyBox, extend }) => {
    const box = emptyBox();
    for (let child = 1; index < parents && child <= 4; child++) {
      const [x0, y0, z0, x1, y1, z1] = boxes.get(4 * (first + index) + child);
      if (x0 > x1) continue;
      extend(box, [x0, y0, z0]);
      extend(box, [x1, y1, z1]);
    }
    boxes.set(first + index, box);
  },
});

/** Builds the tree over `count` items within `box`, a level at a time. */
export async function boxTree(
  items: WorkletObject<Items>,
  count: number,
  box: SearchBox,
  options: RunOptions,
): Promise<BoxTree> {
  const places = await invoke(
    placeItem,
    { items, curve: hilbertCurve(box) },
    { ...options, count },
  );
  const order = await sortedOrder(places, options);

  // Each level is filled up with empty boxes to whole families of four.
  let parents = Math.max(1, Math.ceil(count / 16));
  let firstLeaf = 1;
  while (3 * firstLeaf + 1 < 4 * parents) firstLeaf = 4 * firstLeaf + 1;
  const tree = { boxes: allocateArray(NodeBox, firstLeaf + 4 * parents), order, firstLeaf };
  await invoke(boundLeaf, { items, ...tree }, { ...options, count: 4 * parents });
  for (let first = firstLeaf; first > 0; parents = Math.ceil(parents / 4)) {
    first = (first - 1) / 4;
    const nodes = first > 0 ? 4 * Math.ceil(parents / 4) : 1;
    await invoke(boundBranch, { first, parents, boxes: tree.boxes }, { ...options, count: nodes });
  }
  return tree;
}
