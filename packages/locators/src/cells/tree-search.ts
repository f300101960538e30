import { cellMath, type CellPoints } from '@meshwright/cell-math';
import { Shape } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import { type Vec3, Vec3f64, vecMath } from '@meshwright/types';
import {
  defineObject,
  helper,
  type RunOptions,
  wholePointsIn,
  type WorkletObject,
} from '@meshwright/worklet';
import { ROUNDING, searchBox, TOLERANCE } from '../search-box.js';
import { boxTree, boxTreeIn, nodeAfter } from '../tree/box-tree.js';
import { type Box, emptyBox, extend, holds, marginOf } from '../tree/boxes.js';
import { type CellPlace, type Search, shapeList, shapeListIn } from './search.js';

interface Trial {
  readonly isInside: boolean;
  readonly at: Readonly<Vec3>;
}

/** Cramer's rule, which leaves as soon as one coordinate is out of range. */
const tryTetrahedron = helper(
  { vecMath, TOLERANCE },
  ({ vecMath: { cross, dot, subtract }, TOLERANCE }) =>
    (points: CellPoints, position: Readonly<Vec3>): Trial => {
      const origin = points[0];
      const [a, b, c] = [
        subtract(points[1], origin),
        subtract(points[2], origin),
        subtract(points[3], origin),
      ];
      const [way, normal] = [subtract(position, origin), cross(b, c)];
      const volume = dot(a, normal);
      const r = dot(way, normal) / volume;
      if (volume === 0 || !(r >= -TOLERANCE && r <= 1 + TOLERANCE))
        return { isInside: false, at: [0, 0, 0] };
      const across = cross(a, way);
      const [s, t] = [dot(c, across) / volume, -dot(b, across) / volume];
      const isInside = s >= -TOLERANCE && t >= -TOLERANCE && r + s + t <= 1 + TOLERANCE;
      return { isInside, at: [r, s, t] };
    },
);

const tryCell = helper(
  { cellMath, emptyBox, extend, holds, marginOf, vecMath, TOLERANCE, ROUNDING },
  ({ cellMath, emptyBox, extend, holds, marginOf, vecMath, TOLERANCE, ROUNDING }) =>
    (shape: number, points: CellPoints, position: Readonly<Vec3>): Trial => {
      const box = emptyBox();
      for (const point of points) extend(box, point);
      const margin = marginOf(box, TOLERANCE, ROUNDING);
      if (points.length === 0 || !holds(box, position, margin))
        return { isInside: false, at: [0, 0, 0] };
      const at = cellMath.toParametric(shape, points, position);
      const isOver = cellMath.contains(shape, points.length, at, TOLERANCE);
      if (cellMath.dimension(shape) === 3) return { isInside: isOver, at };
      const isInside =
        isOver && vecMath.distance(cellMath.interpolateVec(shape, points, at), position) <= margin;
      return { isInside, at };
    },
);

const cellItems = defineObject({
  name: 'cells',
  args: { corners: wholePointsIn(Vec3f64) },
  uses: { extend },
  methods: {
    include({ corners, extend }, box: Box, cell: number): void {
      for (const point of corners.get(cell)) extend(box, point);
    },
  },
});

const inTree = defineObject({
  name: 'tree search',
  args: { corners: wholePointsIn(Vec3f64), ...shapeListIn, ...boxTreeIn },
  uses: { holds, nodeAfter, tryCell, tryTetrahedron, TETRAHEDRON: Shape.tetrahedron },
  methods: {
    find(self, position: Readonly<Vec3>, hint: number): CellPlace {
      const { corners, shapes, shapeCount, boxes, order, firstLeaf, holds, nodeAfter } = self;
      // The hint and the cells of each leaf take turns in one loop, so the test is compiled once.
      let [cell, node, next, end] = [hint < corners.length ? hint : -1, 0, 0, 0];
      for (;;) {
        for (let n = 0; n < shapeCount; n++) {
          if (cell < 0 || corners.shape(cell) !== shapes[n]) continue;
          const { isInside, at } =
            shapes[n] === self.TETRAHEDRON
              ? self.tryTetrahedron(corners.get(cell), position)
              : self.tryCell(shapes[n], corners.get(cell), position);
          if (isInside) return { cell, at };
        }
        while (next >= end) {
          if (node < 0) return { cell: -1, at: [0, 0, 0] };
          const isHeld = holds(boxes.get(node), position, 0);
          if (isHeld && node < firstLeaf) {
            node = 4 * node + 1;
            continue;
          }
          if (isHeld) {
            next = 4 * (node - firstLeaf);
            end = Math.min(next + 4, order.length);
          }
          node = nodeAfter(node);
        }
        cell = order.get(next++);
      }
    },
  },
});

/** Builds a tree of boxes over any cells, and searches those that have one of `shapes`. */
export async function treeSearch(
  { cells, points }: Pick<DataSet, 'cells' | 'points'>,
  shapes: readonly number[],
  options: RunOptions,
): Promise<WorkletObject<Search>> {
  const corners = { cells, values: points };
  const box = await searchBox({ points }, options);
  const tree = await boxTree(cellItems({ corners }), cells.cellCount, box, options);
  return inTree({ corners, ...shapeList(shapes), ...tree });
}
