import type { DataSet } from '@meshwright/dataset';
import { type Vec3, Vec3f64, vecMath } from '@meshwright/types';
import {
  defineObject,
  objectIn,
  type RunOptions,
  wholeIn,
  type WorkletObject,
} from '@meshwright/worklet';
import { searchBox } from './search-box.js';
import { boxTree, boxTreeIn, nodeAfter } from './tree/box-tree.js';
import { type Box, extend, squaredGap } from './tree/boxes.js';

/** What a worklet can ask of a {@link pointLocator}. */
export interface PointLocator {
  /** The nearest point, and of equally near ones the first. It is -1 if there is none. */
  find(position: Readonly<Vec3>): { readonly point: number; readonly distance: number };
}

/** A worklet's parameter for a {@link pointLocator}. */
export function pointLocatorIn(): ReturnType<typeof objectIn<PointLocator>> {
  return objectIn();
}

const pointItems = defineObject({
  name: 'points',
  args: { points: wholeIn(Vec3f64) },
  uses: { extend },
  methods: {
    include({ points, extend }, box: Box, id: number): void {
      const point = points.get(id);
      if (Number.isFinite(point[0] + point[1] + point[2])) extend(box, point);
    },
  },
});

const nearestInTree = defineObject({
  name: 'point locator',
  args: { points: wholeIn(Vec3f64), ...boxTreeIn },
  uses: { nodeAfter, squaredGap, vecMath },
  methods: {
    find(self, position: Readonly<Vec3>) {
      const { points, boxes, order, firstLeaf, nodeAfter, squaredGap, vecMath } = self;
      let [point, least] = [-1, 0];
      // The way down through the nearest boxes gives a first answer, which rules out most others.
      let isGuessing = true;
      let node = Number.isFinite(position[0] + position[1] + position[2]) ? 0 : -1;
      while (node >= 0) {
        if (node >= firstLeaf) {
          const first = 4 * (node - firstLeaf);
          for (let at = first; at < Math.min(first + 4, order.length); at++) {
            const id = order.get(at);
            const way = vecMath.subtract(points.get(id), position);
            const squared = vecMath.dot(way, way);
            const isBetter = point < 0 || squared < least || (squared === least && id < point);
            if (isBetter && Number.isFinite(squared)) [point, least] = [id, squared];
          }
          node = isGuessing ? 1 : nodeAfter(node);
          isGuessing = false;
        } else if (isGuessing) {
          let [nearest, gap] = [-1, 0];
          for (let child = 4 * node + 1; child <= 4 * node + 4; child++) {
            const box = boxes.get(child);
            if (box[0] > box[3]) continue;
            const own = squaredGap(box, position);
            if (nearest < 0 || own < gap) [nearest, gap] = [child, own];
          }
          node = nearest;
        } else {
          node = 4 * node + 1;
        }
        while (node >= 0 && !isGuessing) {
          const box = boxes.get(node);
          if (box[0] <= box[3] && (point < 0 || squaredGap(box, position) <= least)) break;
          node = nodeAfter(node);
        }
      }
      return { point, distance: Math.sqrt(least) };
    },
  },
});

/**
 * Builds the means to find the point of `data` that is nearest to any position.
 *
 * @example
 * const nearest = mapField({
 *   args: { position: fieldIn(Vec3f64), locator: pointLocatorIn() },
 *   returns: Id,
 *   body: ({ position, locator }) => locator.find(position).point,
 * });
 * const ids = await invoke(nearest, { position: sensors, locator: await pointLocator(mesh) });
 */
export async function pointLocator(
  { points }: Pick<DataSet, 'points'>,
  { device, signal, scope }: RunOptions = {},
): Promise<WorkletObject<PointLocator>> {
  const options = { device, signal, scope };
  const box = await searchBox({ points }, options);
  const tree = await boxTree(pointItems({ points }), points.length, box, options);
  return nearestInTree({ points, ...tree });
}
