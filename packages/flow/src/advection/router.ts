import { arrayFrom } from '@meshwright/arrays';
import { type SearchBox } from '@meshwright/locators/internal';
import { type Vec3, Vec3f64 } from '@meshwright/types';
import { defineObject, wholeIn, type WorkletObject } from '@meshwright/worklet';

/** Says which partition to ask for a position. It needs only their boxes, not their meshes. */
export interface Router {
  /**
   * Going round from the partition `after`, the next whose box holds `position`. It is -1 if there
   * is none before `stop`, the one that was asked first. Both are -1 when none has been asked.
   */
  next(position: Readonly<Vec3>, after: number, stop: number): number;
}

const byBoxes = defineObject({
  name: 'router',
  args: { lows: wholeIn(Vec3f64), highs: wholeIn(Vec3f64) },
  methods: {
    next({ lows, highs }, [x, y, z]: Readonly<Vec3>, after: number, stop: number): number {
      for (let n = 1; n <= lows.length; n++) {
        const partition = (after + n) % lows.length;
        if (partition === stop) break;
        const [[x0, y0, z0], [x1, y1, z1]] = [lows.get(partition), highs.get(partition)];
        if (x >= x0 && x <= x1 && y >= y0 && y <= y1 && z >= z0 && z <= z1) return partition;
      }
      return -1;
    },
  },
});

export function routerFor(boxes: readonly SearchBox[]): WorkletObject<Router> {
  const moved = ([x, y, z]: Readonly<Vec3>, by: number): Vec3 => [x + by, y + by, z + by];
  return byBoxes({
    lows: arrayFrom(
      Vec3f64,
      boxes.map(({ low, margin }) => moved(low, -margin)),
    ),
    highs: arrayFrom(
      Vec3f64,
      boxes.map(({ high, margin }) => moved(high, margin)),
    ),
  });
}
