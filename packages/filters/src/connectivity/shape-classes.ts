import { Shape, shapeInfo } from '@meshwright/cells';
import type { Accepts } from '../contract/definition.js';

/** Whether a shape has straight edges between all its points, and known faces. */
export const isLinear = (shape: number): boolean =>
  shape <= Shape.hexagonalPrism || shape === Shape.polyhedron;

export const dimensionOf = (shape: Shape): number => shapeInfo(shape).dimension;

/** What a filter accepts that takes the shapes which pass `test`. */
export function shapesThat(
  test: (shape: Shape) => boolean,
  advice = 'Use tessellate to turn high-order cells into linear ones first.',
): Accepts {
  return { shapes: Object.values(Shape).filter(test), advice };
}
