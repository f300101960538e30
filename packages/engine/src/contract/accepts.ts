import { Shape, shapeInfo } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import { UnsupportedError } from '@meshwright/types';
import { type RunOptions, shapesPresent } from '@meshwright/worklet';
import type { FilterDeclaration } from './definition.js';

const ON_CONVEX_SETS =
  'Such a cell does not list its faces. Store it as a polyhedron, or as tetrahedra.';

/** Refuses a mesh that a filter does not take, saying what it does take. */
export async function checkMesh(
  { name, accepts }: FilterDeclaration,
  { cells }: DataSet,
  options: RunOptions,
): Promise<void> {
  if (!accepts) return;
  const refuse = (problem: string, advice = accepts.advice): never => {
    throw new UnsupportedError([`${name} ${problem}.`, advice].filter(Boolean).join(' '));
  };
  const { cellSets, dimensions, shapes } = accepts;
  if (cellSets && !cellSets.includes(cells.kind))
    refuse(`takes ${cellSets.join(' or ')} cells, but these are ${cells.kind}`);

  for (const { id, name: shape, dimension } of (await shapesPresent(cells, options)).map((id) =>
    shapeInfo(id),
  )) {
    if (dimensions && !dimensions.includes(dimension))
      refuse(
        `takes cells of dimension ${dimensions.join(' or ')}, but a ${shape} has ${dimension}`,
      );
    if (shapes && !shapes.includes(id))
      refuse(
        `cannot take cells of the shape ${shape}`,
        id === Shape.convexPointSet ? ON_CONVEX_SETS : undefined,
      );
  }
}
