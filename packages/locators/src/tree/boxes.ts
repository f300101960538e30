import type { Vec3 } from '@meshwright/types';

/** The lowest x, y and z, and then the highest. */
export type Box = [number, number, number, number, number, number];

/** Its ends are finite, as a GPU need not have infinities. */
export function emptyBox(): Box {
  return [3e38, 3e38, 3e38, -3e38, -3e38, -3e38];
}

/** Makes `box` hold `point`. NaN changes nothing. */
export function extend(box: Box, point: Readonly<Vec3>): void {
  for (let axis = 0; axis < 3; axis++) {
    if (point[axis] < box[axis]) box[axis] = point[axis];
    if (point[axis] > box[axis + 3]) box[axis + 3] = point[axis];
  }
}

export function holds(box: Readonly<Box>, [x, y, z]: Readonly<Vec3>, margin: number): boolean {
  return (
    x >= box[0] - margin &&
    x <= box[3] + margin &&
    y >= box[1] - margin &&
    y <= box[4] + margin &&
    z >= box[2] - margin &&
    z <= box[5] + margin
  );
}

/** A share of the size of a box that is not empty, plus a share of its distance from the origin. */
export function marginOf(box: Readonly<Box>, ofSize: number, ofDistance: number): number {
  const size = box[3] - box[0] + (box[4] - box[1]) + (box[5] - box[2]);
  return ofSize * size + ofDistance * (Math.abs(box[0]) + Math.abs(box[1]) + Math.abs(box[2]));
}

/** The square of the distance from `point` to a box that is not empty. */
export function squaredGap(box: Readonly<Box>, point: Readonly<Vec3>): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const gap = Math.max(box[axis] - point[axis], point[axis] - box[axis + 3], 0);
    sum += gap * gap;
  }
  return sum;
}
