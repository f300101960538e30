// Boxes in space, and blocks of indices, which stop short of their `high` end.

export interface Box {
  readonly low: readonly number[];
  readonly high: readonly number[];
}

export const AXES = [0, 1, 2];

export const NO_BOX: Box = { low: AXES.map(() => Infinity), high: AXES.map(() => -Infinity) };

export const blockOf = (sizes: readonly number[]): Box => ({ low: [0, 0, 0], high: sizes });

export const sizesOf = ({ low, high }: Box): number[] =>
  AXES.map((axis) => Math.max(high[axis] - low[axis], 0));

export const countIn = (block: Box): number => sizesOf(block).reduce((a, b) => a * b);

export const overlapOf = (a: Box, b: Box): Box => ({
  low: AXES.map((axis) => Math.max(a.low[axis], b.low[axis])),
  high: AXES.map((axis) => Math.min(a.high[axis], b.high[axis])),
});

export const hullOf = (a: Box, b: Box): Box => ({
  low: AXES.map((axis) => Math.min(a.low[axis], b.low[axis])),
  high: AXES.map((axis) => Math.max(a.high[axis], b.high[axis])),
});

export const moved = ({ low, high }: Box, by: readonly number[]): Box => ({
  low: AXES.map((axis) => low[axis] + by[axis]),
  high: AXES.map((axis) => high[axis] + by[axis]),
});

export const grown = ({ low, high }: Box, by: readonly number[]): Box => ({
  low: AXES.map((axis) => low[axis] - by[axis]),
  high: AXES.map((axis) => high[axis] + by[axis]),
});

export const touch = (a: Box, b: Box): boolean =>
  AXES.every((axis) => Math.max(a.low[axis], b.low[axis]) <= Math.min(a.high[axis], b.high[axis]));

/** For each box, the others that it touches, in order. */
export function touching(boxes: readonly Box[]): number[][] {
  const lists = boxes.map((): number[] => []);
  const order = [...boxes.keys()].filter((n) => touch(boxes[n], boxes[n]));
  order.sort((a, b) => boxes[a].low[0] - boxes[b].low[0]);
  order.forEach((a, at) => {
    while (++at < order.length && boxes[order[at]].low[0] <= boxes[a].high[0]) {
      if (!touch(boxes[a], boxes[order[at]])) continue;
      lists[a].push(order[at]);
      lists[order[at]].push(a);
    }
  });
  return lists.map((list) => list.sort((a, b) => a - b));
}

/** The box around the finite ones among `positions` that pass `test`. */
export function boxAround(positions: ArrayLike<number>, test?: (point: number) => boolean): Box {
  const [low, high] = [Float64Array.from(NO_BOX.low), Float64Array.from(NO_BOX.high)];
  for (let at = 0; at < positions.length; at += 3) {
    if (test && !test(at / 3)) continue;
    if (!Number.isFinite(positions[at] + positions[at + 1] + positions[at + 2])) continue;
    for (let axis = 0; axis < 3; axis++) {
      if (positions[at + axis] < low[axis]) low[axis] = positions[at + axis];
      if (positions[at + axis] > high[axis]) high[axis] = positions[at + axis];
    }
  }
  return { low: [...low], high: [...high] };
}

/** What is left of `block` without `hole`, as up to six blocks. */
export function partsOutside(block: Box, hole: Box): Box[] {
  const parts: Box[] = [];
  for (const axis of [2, 1, 0]) {
    const slab = (low: number, high: number): Box => ({
      low: block.low.with(axis, Math.max(low, block.low[axis])),
      high: block.high.with(axis, Math.min(high, block.high[axis])),
    });
    parts.push(slab(-Infinity, hole.low[axis]), slab(hole.high[axis], Infinity));
    block = slab(hole.low[axis], hole.high[axis]);
  }
  return parts.filter((part) => countIn(part) > 0);
}
