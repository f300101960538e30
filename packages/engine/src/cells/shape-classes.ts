import { type ArrayHandle, constantArray } from '@meshwright/arrays';
import { type CellSet, Shape, shapeInfo, shapesOf } from '@meshwright/cells';
import { Id } from '@meshwright/types';
import type { Accepts } from '../contract/definition.js';

/** Whether a shape has straight edges between all its points, and known faces. */
export const isLinear = (shape: number): boolean =>
  shape <= Shape.hexagonalPrism || shape === Shape.polyhedron;

export const dimensionOf = (shape: Shape): number => shapeInfo(shape).dimension;

export const isSolid = (shape: Shape): boolean => dimensionOf(shape) === 3;

/** The shape of each cell, also where the set declares one for all. */
export function shapeOfEach(cells: CellSet): ArrayHandle {
  const shapes = shapesOf(cells);
  return typeof shapes === 'number' ? constantArray(Id, shapes, cells.cellCount) : shapes;
}

/** What a filter accepts that takes the shapes which pass `test`. */
export function shapesThat(
  test: (shape: Shape) => boolean,
  advice = 'Use tessellate to turn high-order cells into linear ones first.',
): Accepts {
  return { shapes: Object.values(Shape).filter(test), advice };
}
