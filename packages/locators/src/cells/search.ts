import { Id, vec, type Vec3 } from '@meshwright/types';
import { literal } from '@meshwright/worklet';

/** A place in a mesh. */
export interface CellPlace {
  /** -1 if no cell holds the position. */
  readonly cell: number;
  /** The parametric coordinates in that cell. */
  readonly at: Readonly<Vec3>;
}

/** The part of a locator that differs between kinds of mesh. */
export interface Search {
  find(position: Readonly<Vec3>, hint: number): CellPlace;
}

/** No dimension has more linear shapes than this. */
const ShapeList = vec(Id, 8);

/** The first `shapeCount` of `shapes` are searched. Only their arithmetic is compiled. */
export const shapeListIn = { shapes: literal(ShapeList), shapeCount: literal(Id) };

export function shapeList(shapes: readonly number[]): {
  shapes: typeof ShapeList.zero;
  shapeCount: number;
} {
  const padded = ShapeList.zero.map((_, n) => shapes[n] ?? 0);
  return { shapes: padded as typeof ShapeList.zero, shapeCount: shapes.length };
}
