import { type AnyDataSet, boundsOf } from '@meshwright/dataset';

/** A mesh that lies this many times its size from the origin would lose detail in 32-bit floats. */
const FAR = 100;

/** What to take from every position before it is rounded to 32 bits. For most meshes, nothing. */
export function centerOf(data: AnyDataSet): number[] {
  const bounds = boundsOf(data);
  const center = bounds.map(({ min, max }) => (min + max) / 2);
  const size = Math.hypot(...bounds.map(({ min, max }) => max - min));
  return Math.hypot(...center) > FAR * size ? center : [0, 0, 0];
}
