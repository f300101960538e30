import { Shape } from '@meshwright/cells';
import { helper } from '@meshwright/worklet';

/** Whether a linear solid may have a face of more than four points, which no other shape can match. */
export const mayHaveLargeFaces = helper(
  { Shape },
  ({ Shape }) =>
    (shape: number): boolean =>
      shape === Shape.polyhedron ||
      shape === Shape.pentagonalPrism ||
      shape === Shape.hexagonalPrism,
);
