import { defineFilter } from '@meshwright/engine';
import { extractCells, keepPointsOption } from '@meshwright/engine/internal';
import { Id, UInt8 } from '@meshwright/types';
import { literal, pointsIn, visitCells } from '@meshwright/worklet';
import { signedDistances } from './implicit/implicit-function.js';
import { surfaceConflict, surfaceOf, surfaceOptions, surfaceVariants } from './implicit/options.js';
import { findSides, Side, sidesMet } from './sides.js';

/** For each cell: whether it has a point on one of the `wanted` sides, and none on a `barred` one. */
const chooseCells = visitCells({
  name: 'chooseCellsBySides',
  args: { sides: pointsIn(Id), wanted: literal(Id), barred: literal(Id) },
  returns: UInt8,
  uses: { sidesMet },
  body: ({ sides, wanted, barred }, { sidesMet }) => {
    const met = sidesMet(sides);
    return (met & wanted) !== 0 && (met & barred) === 0 ? 1 : 0;
  },
});

/**
 * Keeps, uncut, the cells whose points are all inside a sphere, a cylinder or a box, or on the side
 * of a plane that the normal points to. A point on the surface is on both sides.
 *
 * @example
 * const nearby = await extractRegion(mesh, { center: [0, 0, 0], radius: 2, any: true });
 */
export const extractRegion = defineFilter({
  name: 'extractRegion',
  group: 'Extract',
  description:
    'Keeps the whole cells inside a sphere, a cylinder or a box, or in front of a plane.',
  ignoresOtherFields: true,
  options: {
    ...surfaceOptions,
    invert: {
      type: 'boolean',
      default: false,
      description: 'Keep the cells outside, or behind the plane.',
      prominent: true,
    },
    any: {
      type: 'boolean',
      default: false,
      description: 'Keep a cell if any of its points is in the region.',
    },
    keepPoints: keepPointsOption,
  },
  variants: surfaceVariants,
  conflict: (options) => surfaceConflict(options),
  async execute({ cells, points }, { invert, any, keepPoints, ...options }, context) {
    const surface = surfaceOf(options);
    const distances = await signedDistances(points, surface, context);
    const sides = await context.invoke(findSides, { value: distances, level: 0 });
    const wanted = Side.at | ((surface.kind === 'plane') === invert ? Side.below : Side.above);
    const chosen = await context.invoke(chooseCells, {
      cells,
      sides,
      wanted,
      barred: any ? 0 : ~wanted,
    });
    return extractCells(cells, chosen, { keepPoints }, context);
  },
});
