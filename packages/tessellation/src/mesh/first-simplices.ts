// The simplices that refinement starts from. Each cell and face is a cone from its lowest point id,
// so neighbours choose the same diagonals.
import { referenceCell, type Shape, shapeInfo } from '@meshwright/cells';

function lowestOf(corners: readonly number[], ids: readonly number[]): number {
  return corners.reduce((best, corner) => (ids[corner] < ids[best] ? corner : best));
}

/** The triangles of a loop of corners, turning as it does. */
export function fan(loop: readonly number[], ids: readonly number[]): number[][] {
  if (loop.length === 3) return [[...loop]];
  const start = loop.indexOf(lowestOf(loop, ids));
  const at = (n: number): number => loop[(start + n) % loop.length];
  return loop.slice(2).map((_, n) => [at(0), at(n + 1), at(n + 2)]);
}

/** The simplices of a cell whose corners have `ids`, as lists of corners. All are right-handed in parametric space. */
export function firstSimplices(shape: Shape, ids: readonly number[]): number[][] {
  const { dimension } = shapeInfo(shape);
  const all = ids.map((_, corner) => corner);
  if (all.length === dimension + 1) return [all];
  const { faces } = referenceCell(shape)!;
  if (dimension === 2) return fan(faces[0], ids);
  const apex = lowestOf(all, ids);
  const simplices: number[][] = [];
  for (const face of faces)
    if (!face.includes(apex))
      for (const [a, b, c] of fan(face, ids)) simplices.push([apex, a, b, c]);
  return simplices;
}

/** A cell's boundaries as lists of corners: a solid's faces, a 2-D cell's edges in turn, or a line's ends. */
export function boundariesOf(shape: Shape): readonly (readonly number[])[] {
  const { faces } = referenceCell(shape)!;
  const { dimension } = shapeInfo(shape);
  if (dimension === 2)
    return faces[0].map((corner, n, loop) => [corner, loop[(n + 1) % loop.length]]);
  return dimension === 1 ? [[0], [1]] : faces;
}
