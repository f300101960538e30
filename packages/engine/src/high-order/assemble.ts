// From finished simplices to a data set, with one point wherever vertices agree in all attributes.
import {
  allocateArray,
  arrayFrom,
  type ArrayHandle,
  groupedArray,
  permutedArray,
} from '@meshwright/arrays';
import { type IdArray, permutedCells, Shape, singleShapeCells } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import { type ElementMesh, geometryOf, NO_JUMP } from '@meshwright/tessellation/internal';
import { Float64, floatTypeFor, Id, Id4, UInt8 } from '@meshwright/types';
import {
  constant,
  countsToOffsets,
  fieldIn,
  gather,
  indicesWhere,
  literal,
  mapField,
  scatterUniform,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import { copyCells, meshOfCells } from '../cells/copy-cells.js';
import { type DerivedCells, joinCells } from '../cells/join-cells.js';
import type { FilterContext } from '../contract/context.js';
import { type Carrier, completeMesh } from '../mapping/new-mesh.js';
import { channelsOf } from './evaluation.js';
import { straightened, withoutBasis } from './low-orders.js';
import { dimensionOfSimplex, type Simplices } from './simplices.js';

const SIMPLEX_SHAPES = [Shape.vertex, Shape.line, Shape.triangle, Shape.tetrahedron];

/** For each vertex, the one whose point it uses: that of its node, unless an attribute jumps. */
const findOwners = mapField({
  name: 'findOwners',
  args: { node: fieldIn(Id), values: wholeIn(Float64), gaps: wholeIn(Float64) },
  returns: { owner: Id, isOwner: UInt8 },
  body: ({ node, values, gaps, index }) => {
    for (let c = 0; c < gaps.length; c++) {
      const jump = values.get(index * gaps.length + c) - values.get(node * gaps.length + c);
      if (gaps.get(c) >= 0 && !(Math.abs(jump) <= gaps.get(c))) return { owner: index, isOwner: 1 };
    }
    return { owner: node, isOwner: Number(node === index) };
  },
});

const hasDimension = mapField({
  name: 'hasDimension',
  args: { corners: fieldIn(Id4), dimension: constant(Id) },
  returns: UInt8,
  uses: { dimensionOfSimplex },
  body: ({ corners, dimension }, { dimensionOfSimplex }) =>
    Number(dimensionOfSimplex(corners) === dimension),
});

const writeSimplices = mapField({
  name: 'writeSimplices',
  args: {
    corners: fieldIn(Id4),
    size: literal(Id),
    pointOf: wholeIn(Id),
    cell: wholeIn(Id),
    connectivity: wholeOut(Id),
  },
  returns: Id,
  body: ({ corners, size, pointOf, cell, connectivity, index }) => {
    for (let n = 0; n < size; n++) connectivity.set(size * index + n, pointOf.get(corners[n]));
    return cell.get(corners[0]);
  },
});

const copyChannels = mapField({
  name: 'copyChannels',
  args: { vertex: fieldIn(Id), values: wholeIn(Float64), width: constant(Id), first: constant(Id) },
  returns: Float64,
  body: ({ vertex, values, width, first, visit }) => values.get(vertex * width + first + visit),
});

async function simplexCells(
  { corners: all, vertices: { cell }, dimensions }: Simplices,
  pointOf: IdArray,
  pointCount: number,
  context: FilterContext,
): Promise<DerivedCells[]> {
  const parts: DerivedCells[] = [];
  for (const dimension of dimensions.length > 0 ? dimensions : [0]) {
    const corners =
      dimensions.length > 1
        ? permutedArray(
            all,
            await indicesWhere(
              await context.invoke(hasDimension, { corners: all, dimension }),
              context,
            ),
          )
        : all;
    const size = dimension + 1;
    const connectivity = allocateArray(Id, size * corners.length);
    const cellIds = await context.invoke(writeSimplices, {
      corners,
      size,
      pointOf,
      cell,
      connectivity,
    });
    parts.push({
      cells: singleShapeCells({ shape: SIMPLEX_SHAPES[dimension], connectivity, pointCount }),
      cellIds,
    });
  }
  return parts;
}

/** Each attribute at the `owners`. A continuous one is taken from the node, so it is the same in all cells. */
async function attributeValues(
  mesh: ElementMesh,
  { vertices: { node, values } }: Simplices,
  owners: IdArray,
  context: FilterContext,
): Promise<ArrayHandle[]> {
  const channels = channelsOf(mesh);
  const arrays: ArrayHandle[] = [];
  for (const [n, { width, isContinuous, values: given }] of mesh.attributes.entries()) {
    const vertex = isContinuous ? permutedArray(node, owners) : owners;
    const flat = await context.invoke(
      copyChannels,
      { vertex, values, width: channels.at(-1)!, first: channels[n] },
      {
        scatter: scatterUniform(width),
        into: allocateArray(floatTypeFor(given.type.scalar), width * owners.length),
      },
    );
    arrays.push(width > 1 ? groupedArray(flat, width) : flat);
  }
  return arrays;
}

/** The `kept` cells of the mesh as they are, and then the simplices. */
export async function assemble(
  mesh: ElementMesh,
  simplices: Simplices,
  kept: readonly number[],
  allowed: readonly number[],
  context: FilterContext,
): Promise<DataSet> {
  const { data, attributes } = mesh;
  const { node, values, point } = simplices.vertices;
  const gaps = attributes.flatMap(({ width, isContinuous }, n) =>
    new Array<number>(width).fill(isContinuous ? -1 : NO_JUMP * allowed[n]),
  );
  const { owner, isOwner } = await context.invoke(findOwners, {
    node,
    values,
    gaps: arrayFrom(Float64, gaps),
  });
  const owners = await indicesWhere(isOwner, context);
  const pointOf = await gather((await countsToOffsets(isOwner, context)).offsets, owner, context);

  const parts = await simplexCells(simplices, pointOf, owners.length, context);
  if (kept.length > 0) {
    const cellIds = arrayFrom(Id, kept);
    const cells = await copyCells(permutedCells(data.cells, cellIds), context);
    parts.unshift({ cells: { ...cells, pointCount: owners.length }, cellIds });
  }
  const { cells, cellIds } = await joinCells(parts, context);

  const [points, ...evaluated] = await attributeValues(mesh, simplices, owners, context);
  const origins = {
    points: { kind: 'copies', ids: permutedArray(point, owners) },
    cells: { kind: 'copies', ids: cellIds },
  } as const;
  const carry: Carrier = async (field, asUsual) => {
    if (field === geometryOf(data) || field.name === 'HigherOrderDegrees') return undefined;
    const n = attributes.findIndex((attribute) => attribute.field === field);
    return n < 0
      ? asUsual(field)
      : { ...withoutBasis(field), association: 'point', values: evaluated[n - 1] };
  };
  const straight = data.with({ metadata: straightened(data) });
  const whole = await completeMesh(straight, { cells, points, origins }, context, carry, true);
  if (kept.length === 0) return whole;
  // The inner nodes of high-order cells came along with the points of the kept cells.
  const used = await meshOfCells(cells, cellIds, {}, context);
  return completeMesh(whole, { ...used, origins: { points: used.origins.points } }, context);
}
