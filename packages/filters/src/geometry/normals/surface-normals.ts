import {
  allocateArray,
  type ArrayHandle,
  constantArray,
  indexArray,
  permutedArray,
  transformedArray,
} from '@meshwright/arrays';
import { type CellSet, type IdArray, Shape, toExplicitCells } from '@meshwright/cells';
import { cellField, type DataSet, type Field, pointField } from '@meshwright/dataset';
import { defineFilter, type FilterContext, ghostFlags, type NewMesh } from '@meshwright/engine';
import {
  cellsOfShapes,
  copyCells,
  dimensionOf,
  isLinear,
  shapesThat,
  startsOf,
} from '@meshwright/engine/internal';
import { Id, UInt8, type Vec3, Vec3f, Vec3f64, vecMath } from '@meshwright/types';
import {
  cellsIn,
  constant,
  fieldIn,
  lowerBounds,
  mapField,
  pointsIn,
  reduce,
  scatterUniform,
  visitCells,
  visitPoints,
  wholeOut,
} from '@meshwright/worklet';
import { cornerAround } from '../../connectivity/perimeter.js';
import { splitCells } from '../simplices/split-cells.js';
import { momentsOfSides, sidesOfSheets, turnsOf } from './winding.js';

/** Twice a cell's area along its normal, which holds for concave and warped cells, and its middle. */
const measureFacet = visitCells({
  name: 'measureFacet',
  args: { points: pointsIn(Vec3f64) },
  returns: { areas: Vec3f64, places: Vec3f64 },
  uses: { cornerAround, vecMath },
  body: (
    { points, shape, pointCount },
    { cornerAround, vecMath: { add, subtract, scale, cross } },
  ) => {
    let [area, place]: Vec3[] = [
      [0, 0, 0],
      [0, 0, 0],
    ];
    for (let n = 0; n < pointCount; n++) {
      const point = points[cornerAround(shape, n)];
      place = add(place, scale(point, 1 / pointCount));
      if (n >= 2)
        area = add(
          area,
          cross(
            subtract(points[cornerAround(shape, n - 1)], points[0]),
            subtract(point, points[0]),
          ),
        );
    }
    return { areas: area, places: place };
  },
});

const orientFacet = mapField({
  name: 'orientFacet',
  args: { area: fieldIn(Vec3f64), turn: fieldIn(Id), flip: constant(Id) },
  returns: { normals: Vec3f, turns: UInt8 },
  uses: { vecMath },
  body: ({ area, turn, flip }, { vecMath: { normalize, subtract } }) => {
    const normal = normalize(area);
    return { normals: turn === flip ? normal : subtract([0, 0, 0], normal), turns: turn ^ flip };
  },
});

const averageNormals = visitPoints({
  name: 'averageNormals',
  args: { normals: cellsIn(Vec3f64) },
  returns: Vec3f,
  uses: { vecMath },
  body: ({ normals }, { vecMath: { add, normalize } }) => {
    let sum: Vec3 = [0, 0, 0];
    for (const normal of normals) sum = add(sum, normal);
    return normalize(sum);
  },
});

/** Lists a cell's points the other way round, from the same first one. */
const turnOver = visitCells({
  name: 'turnOver',
  args: { turn: fieldIn(Id), first: fieldIn(Id), ids: wholeOut(Id) },
  uses: { cornerAround },
  body: ({ turn, first, ids, shape, pointIds, pointCount }, { cornerAround }) => {
    for (let n = 1; n < pointCount; n++) {
      if (turn === 1)
        ids.set(first + cornerAround(shape, n), pointIds[cornerAround(shape, pointCount - n)]);
    }
  },
});

async function rewound(
  cells: CellSet,
  turn: ArrayHandle,
  context: FilterContext,
): Promise<CellSet> {
  const copy = await copyCells(cells, context);
  await context.invoke(turnOver, {
    cells,
    turn,
    first: startsOf(toExplicitCells(copy).offsets),
    ids: copy.connectivity,
  });
  return copy;
}

/** The mesh with its strips cut into triangles, and the 2-D cells of that with their ids. */
async function facetsOf(
  { cells, points }: DataSet,
  context: FilterContext,
): Promise<{ split: NewMesh; cells: CellSet; ids: IdArray }> {
  const split = await splitCells(cells, points, context, (shape) => shape === Shape.triangleStrip);
  return {
    split,
    ...(await cellsOfShapes(split.cells, (shape) => dimensionOf(shape) === 2, context)),
  };
}

/**
 * Adds unit normals to a surface, and winds its cells to match them. A point's normal is the mean of
 * those of its cells. Strips are cut into triangles; lines and vertices have the normal 0.
 *
 * @example
 * const smooth = await surfaceNormals(scan, { outward: true });
 */
export const surfaceNormals = defineFilter({
  name: 'surfaceNormals',
  group: 'Geometry',
  description: 'Adds normals to the points or cells of a surface.',
  options: {
    points: { type: 'boolean', default: true, description: 'Add a point field.' },
    cells: { type: 'boolean', default: false, description: 'Add a cell field.' },
    consistent: {
      type: 'boolean',
      default: true,
      description: 'Wind each cell like its neighbours.',
    },
    outward: {
      type: 'boolean',
      default: false,
      description: 'Also turn each connected sheet to face outward.',
    },
    flip: { type: 'boolean', default: false, description: 'Then turn everything over.' },
    output: { type: 'text', default: 'normals', description: 'The name of the new fields.' },
  },
  accepts: shapesThat(
    (shape) => isLinear(shape) && dimensionOf(shape) <= 2,
    'Use externalFaces on solids, and tessellate on high-order cells, first.',
  ),
  neighbors: 1,
  async regions(data, { consistent, outward }, context) {
    if (!consistent && !outward) return undefined;
    const { split, cells, ids } = await facetsOf(data, context);
    const origins = split.origins.cells ? permutedArray(split.origins.cells.ids, ids) : ids;
    const isGhost = permutedArray(await ghostFlags(data, 'cell', context), origins);
    const firsts = await lowerBounds(origins, indexArray(data.cellCount + 1), context);
    const members = {
      labels: await sidesOfSheets(cells, data.points, isGhost, context),
      offsets: transformedArray(firsts, { type: Id, forward: (facet) => 2 * facet }),
    };
    if (!outward) return members;
    const { areas: area, places: place } = await context.invoke(measureFacet, {
      cells,
      points: data.points,
    });
    return {
      ...members,
      amounts: await context.invoke(
        momentsOfSides,
        { area, place },
        { scatter: scatterUniform(2) },
      ),
    };
  },
  async execute(data, options, context) {
    const { invoke, regions } = context;
    const { split, cells, ids } = await facetsOf(data, context);
    const { cellCount } = split.cells;
    const facets = await invoke(measureFacet, { cells, points: data.points });
    const turn = regions
      ? await turnsOf(regions, context)
      : constantArray(UInt8, 0, cells.cellCount);
    context.progress(0.7);
    const [normals, turns] = [allocateArray(Vec3f, cellCount), allocateArray(UInt8, cellCount)];
    const into = { normals: permutedArray(normals, ids), turns: permutedArray(turns, ids) };
    await invoke(orientFacet, { area: facets.areas, turn, flip: Number(options.flip) }, { into });

    const fields: Field[] = [];
    const details = { role: 'normals' } as const;
    if (options.cells) fields.push(cellField(options.output, normals, details));
    if (options.points)
      fields.push(
        pointField(
          options.output,
          await invoke(averageNormals, { cells: split.cells, normals }),
          details,
        ),
      );
    if ((await reduce(turns, context)) === 0) return { ...split, fields };
    const origin = split.origins.cells ?? { kind: 'copies', ids: indexArray(cellCount) };
    return {
      cells: await rewound(split.cells, turns, context),
      origins: { cells: origin },
      fields,
    };
  },
});
