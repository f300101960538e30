// One round of splitting: a vertex in the middle of each marked edge, and every simplex cut by its template.
import { allocateArray, arrayFrom, type ArrayHandle, permutedArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import { chooseTemplate, templates } from '@meshwright/tessellation/internal';
import { Float64, Id, Id2, Id4, UInt8, Vec3f64, type Vec4 } from '@meshwright/types';
import {
  constant,
  countsToOffsets,
  fieldIn,
  indicesWhere,
  literal,
  mapField,
  scatterCounting,
  wholeIn,
} from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
import { joined } from '../mapping/copy-values.js';
import type { Edges } from './edges.js';
import { evaluateVertices, type Tables } from './evaluation.js';
import { dimensionOfSimplex, type Simplices, type Vertices } from './simplices.js';

interface TemplateTables {
  readonly next: IdArray;
  readonly firstPiece: IdArray;
  readonly pieces: ArrayHandle<typeof Id4>;
}

let built: TemplateTables | undefined;

function templateTables(): TemplateTables {
  if (built) return built;
  const firstPiece = [0];
  for (const { pieces } of templates()) firstPiece.push(firstPiece.at(-1)! + pieces.length);
  const padded = (piece: readonly number[]): Vec4 =>
    [0, 1, 2, 3].map((n) => piece[Math.min(n, piece.length - 1)]) as Vec4;
  return (built = {
    next: arrayFrom(
      Id,
      templates().flatMap(({ next }) => next),
    ),
    firstPiece: arrayFrom(Id, firstPiece),
    pieces: arrayFrom(
      Id4,
      templates().flatMap(({ pieces }) => pieces.map(padded)),
    ),
  });
}

const isMarked = mapField({
  name: 'isMarked',
  args: { mark: fieldIn(Id) },
  returns: UInt8,
  body: ({ mark }) => Math.min(mark, 1),
});

const makeMidpoints = mapField({
  name: 'makeMidpoints',
  args: {
    edge: fieldIn(Id),
    ends: wholeIn(Id2),
    linkOf: wholeIn(Id),
    firstEdge: wholeIn(Id),
    midpointOf: wholeIn(Id),
    cell: wholeIn(Id),
    at: wholeIn(Vec3f64),
    point: wholeIn(Id),
  },
  returns: { cell: Id, at: Vec3f64, node: Id, point: Id },
  body: ({ edge, ends, linkOf, firstEdge, midpointOf, cell, at, point }) => {
    const [a, b] = ends.get(edge);
    const [from, to] = [at.get(a), at.get(b)];
    return {
      cell: cell.get(a),
      at: [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2, (from[2] + to[2]) / 2],
      node: cell.length + midpointOf.get(firstEdge.get(linkOf.get(edge))),
      point: Math.min(point.get(a), point.get(b)),
    };
  },
});

const chooseTemplates = mapField({
  name: 'chooseTemplates',
  args: {
    corners: fieldIn(Id4),
    slots: literal(Id),
    edgeIn: wholeIn(Id),
    linkOf: wholeIn(Id),
    isSplit: wholeIn(UInt8),
    marks: wholeIn(Id),
    lengths: wholeIn(Float64),
    rises: wholeIn(Float64),
    next: wholeIn(Id),
    firstPiece: wholeIn(Id),
  },
  returns: { template: Id, count: UInt8 },
  uses: { chooseTemplate, dimensionOfSimplex },
  body: (inputs, { chooseTemplate, dimensionOfSimplex }) => {
    const { corners, slots, edgeIn, linkOf, isSplit, marks, lengths, next, firstPiece, index } =
      inputs;
    const { rises } = inputs;
    let isCut = false;
    for (let edge = 0; edge < slots; edge++)
      isCut ||= isSplit.get(edgeIn.get(slots * index + edge)) === 1;
    if (!isCut) return { template: dimensionOfSimplex(corners), count: 1 };

    const priorities = new Float64Array(6);
    const ranks = new Int32Array(6);
    for (let edge = 0; edge < 6; edge++) priorities[edge] = -1;
    for (let edge = 0; edge < slots; edge++) {
      const link = linkOf.get(edgeIn.get(slots * index + edge));
      // Of equals the lower in space goes first, which holds however the mesh is numbered or cut.
      for (let other = 0; other < slots; other++) {
        const rival = linkOf.get(edgeIn.get(slots * index + other));
        const lead = rises.get(link) - rises.get(rival);
        if (lead > 0 || (!(lead < 0) && link > rival)) ranks[edge]++;
      }
      // The worst edge goes first, which suits the pieces to the error's directions, and then the longest.
      const length = lengths.get(link);
      if (marks.get(link) > 0) priorities[edge] = marks.get(link) + length / (1 + length);
    }
    const template = chooseTemplate(dimensionOfSimplex(corners), priorities, ranks, next);
    return { template, count: firstPiece.get(template + 1) - firstPiece.get(template) };
  },
});

const cutSimplices = mapField({
  name: 'cutSimplices',
  args: {
    corners: fieldIn(Id4),
    template: fieldIn(Id),
    slots: literal(Id),
    edgeIn: wholeIn(Id),
    midpointOf: wholeIn(Id),
    firstMidpoint: constant(Id),
    firstPiece: wholeIn(Id),
    pieces: wholeIn(Id4),
  },
  returns: { corners: Id4, isNew: UInt8 },
  body: (inputs) => {
    const { corners, template, slots, edgeIn, midpointOf, firstMidpoint, firstPiece, pieces } =
      inputs;
    const { index, visit } = inputs;
    if (template < 4) return { corners, isNew: 0 };
    const piece = pieces.get(firstPiece.get(template) + visit);
    const vertices = [0, 0, 0, 0];
    for (let n = 0; n < 4; n++) {
      vertices[n] =
        piece[n] < 4
          ? corners[piece[n]]
          : firstMidpoint + midpointOf.get(edgeIn.get(slots * index + piece[n] - 4));
    }
    return { corners: [vertices[0], vertices[1], vertices[2], vertices[3]], isNew: 1 };
  },
});

async function appendVertices(
  old: Vertices,
  added: Vertices,
  context: FilterContext,
): Promise<Vertices> {
  return {
    cell: await joined(old.cell, added.cell, context),
    at: await joined(old.at, added.at, context),
    node: await joined(old.node, added.node, context),
    point: await joined(old.point, added.point, context),
    values: await joined(old.values, added.values, context),
  };
}

/** Splits all edges of the links that have `marks`. */
export async function splitSimplices(
  { vertices, corners, dimensions }: Simplices,
  { slots, edgeIn, ends, linkOf, firstEdge, lengths, rises }: Edges,
  marks: IdArray,
  tables: Tables,
  context: FilterContext,
): Promise<Simplices> {
  const { invoke } = context;
  const { cell, at, point } = vertices;
  const isSplit = await invoke(isMarked, { mark: permutedArray(marks, linkOf) });
  const { offsets: midpointOf, total } = await countsToOffsets(isSplit, context);
  const edge = await indicesWhere(isSplit, context);
  const added = await invoke(makeMidpoints, {
    edge,
    ends,
    linkOf,
    firstEdge,
    midpointOf,
    cell,
    at,
    point,
  });
  const values = allocateArray(Float64, (total * vertices.values.length) / cell.length);
  await invoke(evaluateVertices, { ...tables, cell: added.cell, at: added.at, values });

  const { next, firstPiece, pieces } = templateTables();
  const { template, count } = await invoke(chooseTemplates, {
    corners,
    slots,
    edgeIn,
    linkOf,
    isSplit,
    marks,
    lengths,
    rises,
    next,
    firstPiece,
  });
  const cut = await invoke(
    cutSimplices,
    {
      corners,
      template,
      slots,
      edgeIn,
      midpointOf,
      firstMidpoint: cell.length,
      firstPiece,
      pieces,
    },
    { scatter: await scatterCounting(count, context) },
  );
  return {
    ...cut,
    dimensions,
    vertices: await appendVertices(vertices, { ...added, values }, context),
  };
}
