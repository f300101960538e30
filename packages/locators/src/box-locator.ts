import type { ArrayHandle } from '@meshwright/arrays';
import { Float64, vec, type Vec3, Vec3f64 } from '@meshwright/types';
import {
  defineObject,
  fieldIn,
  invoke,
  mapField,
  objectIn,
  type RunOptions,
  wholeIn,
  type WorkletObject,
} from '@meshwright/worklet';
import { ROUNDING, searchBox, TOLERANCE } from './search-box.js';
import { boxTree, boxTreeIn, nodeAfter } from './tree/box-tree.js';
import { type Box, extend, holds, marginOf } from './tree/boxes.js';

/** What a worklet can ask of a {@link boxLocator}. */
export interface BoxLocator {
  /**
   * The next `box` that holds a position, or -1 if there are no more. Begin with the `cursor` 0,
   * and go on with the one that is given.
   */
  next(position: Readonly<Vec3>, cursor: number): { readonly box: number; readonly cursor: number };
}

/** A worklet's parameter for a {@link boxLocator}. */
export function boxLocatorIn(): ReturnType<typeof objectIn<BoxLocator>> {
  return objectIn();
}

const Bounds = vec(Float64, 6);

const middleOf = mapField({
  name: 'middleOfBox',
  args: { box: fieldIn(Bounds) },
  returns: Vec3f64,
  body: ({ box }) => [(box[0] + box[1]) / 2, (box[2] + box[3]) / 2, (box[4] + box[5]) / 2],
});

const boxItems = defineObject({
  name: 'boxes',
  args: { bounds: wholeIn(Bounds) },
  uses: { extend },
  methods: {
    include({ bounds, extend }, box: Box, id: number): void {
      const [x0, x1, y0, y1, z0, z1] = bounds.get(id);
      if (!(x0 <= x1)) return;
      extend(box, [x0, y0, z0]);
      extend(box, [x1, y1, z1]);
    },
  },
});

// A cursor is the place in `order` at which to go on.
const boxesInTree = defineObject({
  name: 'box locator',
  args: { bounds: wholeIn(Bounds), ...boxTreeIn },
  uses: { holds, marginOf, nodeAfter, TOLERANCE, ROUNDING },
  methods: {
    next(self, position: Readonly<Vec3>, cursor: number) {
      const { bounds, boxes, order, firstLeaf, holds, marginOf, nodeAfter } = self;
      let node = cursor === 0 ? 0 : firstLeaf + ((cursor - 1) >> 2);
      while (node >= 0) {
        const isHeld = holds(boxes.get(node), position, 0);
        if (isHeld && node < firstLeaf) {
          node = 4 * node + 1;
          continue;
        }
        const first = 4 * (node - firstLeaf);
        for (
          let at = Math.max(first, cursor);
          isHeld && at < Math.min(first + 4, order.length);
          at++
        ) {
          const [x0, x1, y0, y1, z0, z1] = bounds.get(order.get(at));
          const own: Box = [x0, y0, z0, x1, y1, z1];
          if (x0 <= x1 && holds(own, position, marginOf(own, self.TOLERANCE, self.ROUNDING)))
            return { box: order.get(at), cursor: at + 1 };
        }
        node = nodeAfter(node);
      }
      return { box: -1, cursor };
    },
  },
});

/**
 * Builds the means to find the boxes that hold any position, for cells of a kind of your own. Each
 * of `bounds` is the lowest and highest x, then y, then z. One whose x falls is empty.
 *
 * @example
 * const locator = await boxLocator(wrapArray(Float64Array.of(0, 1, 0, 1, 0, 1), 6));
 */
export async function boxLocator(
  bounds: ArrayHandle,
  { device, signal, scope }: RunOptions = {},
): Promise<WorkletObject<BoxLocator>> {
  const options = { device, signal, scope };
  const points = await invoke(middleOf, { box: bounds }, options);
  const tree = await boxTree(
    boxItems({ bounds }),
    bounds.length,
    await searchBox({ points }, options),
    options,
  );
  return boxesInTree({ bounds, ...tree });
}
