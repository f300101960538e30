// The streaming tessellator on generic cells. Two cells evaluate a common place with different
// rounding, and may need different detail there, so all that they must agree on is kept once: a node
// for each place, and a mark for each edge to split. A pass that adds a mark is followed by another.
import { dot, mean, times, transpose } from '../elements/linear-algebra.js';
import { firstSimplices } from '../mesh/first-simplices.js';
import { AT_CENTERS, ON_EDGES } from '../mesh/limits.js';
import { EDGE_COUNTS, EDGES } from '../streaming/templates.js';
import { Tessellator, type Vertex } from '../streaming/tessellator.js';
import type { GenericCell } from './generic-cell.js';
import type { Sampler } from './sampling.js';

/** A place in the mesh, with the row of the first cell that met it. */
export interface Node {
  readonly id: number;
  readonly row: readonly number[];
}

/** A node as one cell sees it. */
export interface Corner {
  readonly node: Node;
  readonly at: readonly number[];
  readonly row: readonly number[];
}

export interface Piece {
  readonly cell: number;
  readonly corners: readonly Corner[];
}

/** A streamed vertex has, after its position, three parametric coordinates and its node's id. */
const NODE = 6;

const keyOf = (a: Corner, b: Corner): string => [a.node.id, b.node.id].sort((x, y) => x - y).join();

export class Refinement {
  pieces: Piece[] = [];
  /** Whether the depth stopped a piece that has too much error. */
  isCutShort = false;
  private readonly nodes = new Map<number | string, Node>();
  private readonly marks = new Set<string>();
  private readonly passed = new Set<string>();

  constructor(
    cells: readonly GenericCell[],
    private readonly sampler: Sampler,
    private readonly maxDepth: number,
  ) {
    for (let before = -1; before < this.marks.size;) {
      [before, this.pieces, this.isCutShort] = [this.marks.size, [], false];
      cells.forEach((cell, n) => this.stream(cell, n));
    }
  }

  /** Whether `cell` strays from the linear function between `corners`, at the place with `weights`. */
  private strays(
    cell: GenericCell,
    corners: readonly Corner[],
    weights: readonly number[],
    share: number,
  ): boolean {
    const mix = (part: 'at' | 'row'): number[] =>
      transpose(corners.map((corner) => corner[part])).map((column) => dot(column, weights));
    return this.sampler.differ(this.sampler.row(cell, mix('at')), mix('row'), share);
  }

  private testEdge(cell: GenericCell, ends: readonly Corner[]): void {
    const count = Math.max(3, this.sampler.orderOf(cell));
    const fails = times(count, (n) => (n + 1) / (count + 1)).some((t) =>
      this.strays(cell, ends, [1 - t, t], ON_EDGES),
    );
    if (fails) this.marks.add(keyOf(ends[0], ends[1]));
  }

  /** Marks the longest edge of a triangle or tetrahedron that bulges in its middle. */
  private testCenter(cell: GenericCell, corners: readonly Corner[]): void {
    if (
      !this.strays(
        cell,
        corners,
        corners.map(() => 1 / corners.length),
        AT_CENTERS,
      )
    )
      return;
    const lengthOf = ([a, b]: readonly number[]): number =>
      Math.hypot(...times(3, (c) => corners[a].node.row[c] - corners[b].node.row[c]));
    const [a, b] = EDGES.slice(0, EDGE_COUNTS[corners.length - 1]).reduce((best, edge) =>
      lengthOf(edge) > lengthOf(best) ? edge : best,
    );
    this.marks.add(keyOf(corners[a], corners[b]));
  }

  private stream(cell: GenericCell, place: number): void {
    const known = new Map<number, Corner>();
    const vertexAt = (key: number | string, at: readonly number[]): number[] => {
      let node = this.nodes.get(key);
      const row = (node && known.get(node.id)?.row) ?? this.sampler.row(cell, at);
      if (!node) this.nodes.set(key, (node = { id: this.nodes.size, row }));
      known.set(node.id, { node, at, row });
      return [...node.row.slice(0, 3), ...times(3, (axis) => at[axis] ?? 0), node.id];
    };
    const cornerOf = (vertex: Vertex): Corner => ({
      ...known.get(vertex[NODE])!,
      at: [...vertex.subarray(3, 3 + cell.dimension)],
    });
    const once = (corners: readonly Corner[], test: 'testEdge' | 'testCenter'): void => {
      const key = `${place} ${corners
        .map(({ node }) => node.id)
        .sort()
        .join()}`;
      if (!this.passed.has(key)) this[test](cell, corners);
      this.passed.add(key);
    };
    const emit = (...vertices: Vertex[]): void => {
      const corners = vertices.map(cornerOf);
      const faces = corners.length === 4 ? corners.map((_, n) => corners.toSpliced(n, 1)) : [];
      if (corners.length > 2) for (const part of [...faces, corners]) once(part, 'testCenter');
      this.pieces.push({ cell: cell.id, corners });
    };
    const tessellator = new Tessellator({
      parameters: 3,
      fields: 1,
      maxDepth: this.maxDepth,
      criterion: (from, midpoint, to) => {
        const [a, b] = [cornerOf(from), cornerOf(to)];
        const key = keyOf(a, b);
        if (!this.marks.has(key)) once([a, b], 'testEdge');
        if (!this.marks.has(key)) return false;
        midpoint.set(vertexAt(key, mean([a.at, b.at])));
        return true;
      },
      onVertex: emit,
      onSegment: emit,
      onTriangle: emit,
      onTetrahedron: emit,
    });
    const vertices = cell.parametricCorners().map((at, n) => vertexAt(cell.cornerIds[n], at));
    const method = (['vertex', 'segment', 'triangle', 'tetrahedron'] as const)[cell.dimension];
    for (const simplex of firstSimplices(cell.shape, cell.cornerIds)) {
      const [a, b, c, d] = simplex.map((corner) => vertices[corner]);
      tessellator[method](a, b, c, d);
    }
    this.isCutShort ||= tessellator.unfinished > 0;
  }
}
