import { allocateArray, constantArray, groupedArray } from '@meshwright/arrays';
import { Shape, singleShapeCells } from '@meshwright/cells';
import { pointField } from '@meshwright/dataset';
import { defineFilter } from '@meshwright/engine';
import {
  cellsOfShapes,
  dimensionOf,
  endsOf,
  isLinear,
  shapesThat,
  startsOf,
} from '@meshwright/engine/internal';
import { Float64, Id, Vec3f64 } from '@meshwright/types';
import { countsToOffsets, gather, scatterCounting, scatterUniform } from '@meshwright/worklet';
import { frameRings, joinRings, placeOnRing, sizeTube } from './worklets.js';

/**
 * Wraps each line and poly-line in a tube of triangles that face outward, with the point field
 * `normals`. Vertices, and lines of no length, give nothing.
 *
 * @example
 * const wires = await tube(await extractEdges(mesh), { radius: 0.01, sides: 8 });
 */
export const tube = defineFilter({
  name: 'tube',
  group: 'Geometry',
  description: 'Wraps lines in tubes.',
  options: {
    radius: {
      type: 'number',
      min: 0,
      description: 'From the line to the corners of the tube.',
      quantity: 'length',
      start: 0.005,
      span: [0, 1 / 30],
    },
    sides: {
      type: 'number',
      integer: true,
      min: 3,
      max: 1024,
      default: 12,
      description: 'The number of sides.',
      span: [3, 32],
    },
    caps: { type: 'boolean', default: true, description: 'Close the ends.' },
    field: {
      type: 'field',
      associations: ['point'],
      components: 1,
      optional: true,
      description: 'A field whose magnitude multiplies the radius.',
    },
  },
  accepts: shapesThat(
    (shape) => isLinear(shape) && dimensionOf(shape) <= 1,
    'It takes straight lines: use extractEdges, or tessellate on curves, first.',
  ),
  async execute({ cells: all, points }, { radius, sides, caps, field }, context) {
    const { invoke } = context;
    const { cells, ids } = await cellsOfShapes(all, (shape) => dimensionOf(shape) === 1, context);
    const { rings, triangles } = await invoke(sizeTube, {
      cells,
      points,
      sides,
      perCap: caps ? sides - 2 : 0,
    });
    const { offsets, total } = await countsToOffsets(rings, context);
    const spans = { first: startsOf(offsets), end: endsOf(offsets) };
    const [centers, axes] = [allocateArray(Id, total), allocateArray(Vec3f64, 2 * total)];
    await invoke(frameRings, { cells, points, ...spans, centers, axes });

    const sizes = field?.values ?? constantArray(Float64, 1, points.length);
    const wall = await invoke(
      placeOnRing,
      { id: centers, points, sizes, axes, radius, sides },
      { scatter: scatterUniform(sides) },
    );
    const scatter = await scatterCounting(triangles, context);
    const connectivity = allocateArray(Id, 3 * scatter.inputs.length);
    await invoke(joinRings, { ...spans, sides }, { scatter, into: groupedArray(connectivity, 3) });
    return {
      cells: singleShapeCells({ shape: Shape.triangle, connectivity, pointCount: total * sides }),
      points: wall.points,
      fields: [pointField('normals', wall.normals, { role: 'normals' })],
      origins: {
        points: { kind: 'copies', ids: wall.pointIds },
        cells: { kind: 'copies', ids: await gather(ids, scatter.inputs, context) },
      },
    };
  },
});
