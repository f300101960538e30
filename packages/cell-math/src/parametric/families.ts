// Shapes are told apart by chains of `if`, which the worklet compiler folds when a shape is a constant.
import { Shape, shapeInfo } from '@meshwright/cells';
import { helper } from '@meshwright/worklet';

/** For each dimension from 1, a bit for each shape id that has it, in words of 32. */
const DIMENSIONS = [1, 2, 3].map((dimension) =>
  [0, 1, 2].map((word) =>
    Object.values(Shape)
      .filter((id) => id >> 5 === word && shapeInfo(id).dimension === dimension)
      .reduce<number>((bits, id) => bits | (1 << id), 0),
  ),
);

/** The dimension of any shape. */
export const dimensionOf = helper({ DIMENSIONS }, ({ DIMENSIONS }) => (shape: number): number => {
  if ((DIMENSIONS[2][shape >> 5] >> (shape & 31)) & 1) return 3;
  if ((DIMENSIONS[1][shape >> 5] >> (shape & 31)) & 1) return 2;
  return (DIMENSIONS[0][shape >> 5] >> (shape & 31)) & 1;
});

/** Whether a shape is linear and has a parametric space. */
export const isParametric = helper(
  { Shape },
  ({ Shape }) =>
    (shape: number): boolean =>
      shape >= Shape.vertex && shape <= Shape.hexagonalPrism,
);

/** Whether a shape is a 2-D one at `t` = 0, joined to a copy of it at `t` = 1. */
export const isPrism = helper(
  { Shape },
  ({ Shape }) =>
    (shape: number): boolean =>
      shape >= Shape.voxel && shape <= Shape.hexagonalPrism && shape !== Shape.pyramid,
);

/** Whether fields are linear all over a cell of this shape. */
export const isSimplex = helper(
  { Shape },
  ({ Shape }) =>
    (shape: number): boolean =>
      shape === Shape.tetrahedron || shape === Shape.triangle || shape === Shape.line,
);

/** The shape that a solid stands on, at `t` = 0. Other shapes are their own. */
export const baseOf = helper({ Shape }, ({ Shape }) => (shape: number): number => {
  if (shape === Shape.hexahedron || shape === Shape.pyramid) return Shape.quad;
  if (shape === Shape.wedge || shape === Shape.tetrahedron) return Shape.triangle;
  if (shape === Shape.voxel) return Shape.pixel;
  return shape === Shape.pentagonalPrism || shape === Shape.hexagonalPrism ? Shape.polygon : shape;
});

/** The number of points of that base. */
export const baseSize = helper(
  { Shape, isPrism },
  ({ Shape, isPrism }) =>
    (shape: number, pointCount: number): number => {
      if (isPrism(shape)) return pointCount >> 1;
      return shape === Shape.tetrahedron || shape === Shape.pyramid ? pointCount - 1 : pointCount;
    },
);
