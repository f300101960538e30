// The edges of a tessellation. An edge belongs to one cell; a link is all the edges, of any cells,
// between the same two nodes. Whatever neighbours must agree on is kept once, for the link.
import { allocateArray, type ArrayHandle, permutedArray } from '@meshwright/arrays';
import { OBLIQUE } from '@meshwright/cell-math/internal';
import type { IdArray } from '@meshwright/cells';
import { EDGE_COUNTS, EDGES } from '@meshwright/tessellation/internal';
import { Float64, Id, Id2, Id4, type Vec2 } from '@meshwright/types';
import { fieldIn, groupEqual, literal, mapField, wholeIn, wholeOut } from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
import { dimensionOfSimplex, type Simplices } from './simplices.js';

export interface Edges {
  /** The number of slots that each simplex has for its edges. */
  readonly slots: number;
  /** For each slot, its edge. One that is not in use has an edge from a vertex to itself. */
  readonly edgeIn: IdArray;
  /** For each edge: its first slot, its vertices and its link. */
  readonly firstSlot: IdArray;
  readonly ends: ArrayHandle<typeof Id2>;
  readonly linkOf: IdArray;
  /** For each link: its first edge, the square of its length, and a number that rises with its place. */
  readonly firstEdge: IdArray;
  readonly lengths: ArrayHandle<typeof Float64>;
  readonly rises: ArrayHandle<typeof Float64>;
}

/** `groupEqual` files a key by its first number, and later vertices, spread out, crowd least. */
const keyOf = (a: number, b: number): Vec2 => [4 * Math.max(a, b), Math.min(a, b)];

const listEdges = mapField({
  name: 'listSimplexEdges',
  args: { corners: fieldIn(Id4), slots: literal(Id), keys: wholeOut(Id2) },
  uses: { EDGES, EDGE_COUNTS, dimensionOfSimplex, keyOf },
  body: ({ corners, slots, keys, index }, { EDGES, EDGE_COUNTS, dimensionOfSimplex, keyOf }) => {
    const count = EDGE_COUNTS[dimensionOfSimplex(corners)];
    for (let edge = 0; edge < slots; edge++) {
      const a = corners[EDGES[edge][0]];
      const b = edge < count ? corners[EDGES[edge][1]] : a;
      keys.set(slots * index + edge, keyOf(a, b));
    }
  },
});

const nodesOfEdges = mapField({
  name: 'nodesOfEdges',
  args: { key: fieldIn(Id2), node: wholeIn(Id) },
  returns: { ends: Id2, nodes: Id2 },
  uses: { keyOf },
  body: ({ key, node }, { keyOf }) => {
    const [a, b] = [key[1], key[0] >> 2];
    return { ends: [a, b], nodes: a === b ? keyOf(-1, -1) : keyOf(node.get(a), node.get(b)) };
  },
});

const measureLinks = mapField({
  name: 'measureLinks',
  args: { edge: fieldIn(Id), ends: wholeIn(Id2), values: wholeIn(Float64), channels: wholeIn(Id) },
  returns: { lengths: Float64, rises: Float64 },
  uses: { OBLIQUE },
  body: ({ edge, ends, values, channels }, { OBLIQUE }) => {
    const [a, b] = ends.get(edge);
    const width = channels.get(channels.length - 1);
    let [squares, rise] = [0, 0];
    for (let c = 0; c < channels.get(1); c++) {
      const step = values.get(a * width + c) - values.get(b * width + c);
      squares += step * step;
      rise += OBLIQUE[c] * (values.get(a * width + c) + values.get(b * width + c));
    }
    // Edges that are alike are to tie, whichever cell's rounding they have.
    return { lengths: squares > 0 ? Math.fround(squares) : 0, rises: rise };
  },
});

export async function findEdges(
  { corners, vertices: { node, values }, dimensions }: Simplices,
  channels: IdArray,
  context: FilterContext,
): Promise<Edges> {
  const slots = EDGE_COUNTS[dimensions.at(-1)!];
  const keys = allocateArray(Id2, slots * corners.length);
  await context.invoke(listEdges, { corners, slots, keys });
  const edges = await groupEqual(keys, context);
  const { ends, nodes } = await context.invoke(nodesOfEdges, {
    key: permutedArray(keys, edges.firsts),
    node,
  });
  const links = await groupEqual(nodes, context);
  return {
    slots,
    edgeIn: edges.groups,
    firstSlot: edges.firsts,
    ends,
    linkOf: links.groups,
    firstEdge: links.firsts,
    ...(await context.invoke(measureLinks, { edge: links.firsts, ends, values, channels })),
  };
}
