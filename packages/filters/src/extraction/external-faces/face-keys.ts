import { type ArrayReader, helper } from '@meshwright/worklet';

/** Stands for a point that a face is short of. */
export const NONE = 0x7fffffff;

/** One to one, so that the sum over a quad's points tells its fourth from the other three. */
export function scramble(id: number): number {
  const mixed = Math.imul(id ^ (id >>> 16), 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d);
}

/** A face's three lowest distinct points, and a checksum of all, however the face is listed. */
export const keyOf = helper(
  { scramble, NONE },
  ({ scramble, NONE }) =>
    (
      pointIds: readonly number[],
      table: ArrayReader<number>,
      [start, end]: [number, number],
    ): [number, number, number, number] => {
      let [a, b, c, sum]: number[] = [NONE, NONE, NONE, 0];
      for (let at = start, before = pointIds[table.get(end - 1)]; at < end; at++) {
        const id = pointIds[table.get(at)];
        if (id !== before) sum = (sum + scramble(id)) | 0;
        before = id;
        if (id < a) [a, b, c] = [id, a, b];
        else if (id > a && id < b) [b, c] = [id, b];
        else if (id > b && id < c) c = id;
      }
      return [a, b, c, sum];
    },
);
