import { OptionError } from '@meshwright/types';
import { times } from '../elements/linear-algebra.js';
import { DEFAULT_MAX_DEPTH } from '../mesh/limits.js';
import { chooseTemplate, EDGE_COUNTS, EDGES, templates } from './templates.js';

/** x, y and z, then parametric coordinates, then field values. */
export type Vertex = Float64Array;

/** How many numbers a {@link Vertex} has after its position. */
export interface VertexLayout {
  readonly parameters: number;
  readonly fields: number;
}

/**
 * Says whether to split the edge from `from` to `to`. `midpoint` starts as their mean, and may be
 * moved. So that neighbours agree, the answer must follow from the two ends alone.
 */
export type EdgeCriterion = (
  from: Vertex,
  midpoint: Vertex,
  to: Vertex,
  layout: VertexLayout,
) => boolean;

/** One number for all simplices, or one for each dimension from 0 to 3. */
export type ByDimension = number | readonly [number, number, number, number];

/** The options of {@link Tessellator}. A callback may keep the vertices that it gets, but not change them. */
export interface TessellatorOptions {
  readonly criterion: EdgeCriterion;
  /** How many times a simplex may be split. Default: 12. */
  readonly maxDepth?: number;
  /** The number of parametric coordinates, up to 8. Default: the simplex's dimension. */
  readonly parameters?: ByDimension;
  /** The number of field values. Default: 0. */
  readonly fields?: ByDimension;
  /** Whether to fill {@link Tessellator.cases}. */
  readonly countCases?: boolean;
  /** Gets each lone vertex of the output. */
  readonly onVertex?: (a: Vertex) => void;
  /** Gets each segment of the output. */
  readonly onSegment?: (a: Vertex, b: Vertex) => void;
  /** Gets each triangle of the output. */
  readonly onTriangle?: (a: Vertex, b: Vertex, c: Vertex) => void;
  /** Gets each tetrahedron of the output. */
  readonly onTetrahedron?: (a: Vertex, b: Vertex, c: Vertex, d: Vertex) => void;
}

const MOST_PARAMETERS = 8;

function wholeNumber(name: string, value: number, most = Infinity): number {
  if (Number.isInteger(value) && value >= 0 && value <= most) return value;
  const range = most < Infinity ? `from 0 to ${most}` : 'of 0 or more';
  throw new OptionError(`${name} must be a whole number ${range}, not ${value}.`);
}

/** An order of vertices that does not depend on the simplex they come in. */
function compare(a: Vertex, b: Vertex): number {
  for (let n = 0; n < a.length; n++) if (a[n] !== b[n]) return a[n] - b[n];
  return 0;
}

const NEXT = { get: (index: number): number => templates()[Math.floor(index / 6)].next[index % 6] };

/**
 * Refines one simplex at a time and streams the pieces to callbacks, building no mesh. Pieces turn as
 * the simplex does, and two simplices with the same vertices on a face cut that face alike.
 *
 * @example
 * const tessellator = new Tessellator({ criterion: edgeLength(0.1), onTriangle: draw });
 * tessellator.triangle([0, 0, 0, 0, 0], [1, 0, 0, 1, 0], [0, 1, 0, 0, 1]);
 */
export class Tessellator {
  /** With `countCases`: by dimension, how often each pattern of split edges was met. Edge n is bit n. */
  readonly cases: readonly number[][] | undefined;
  /** How many pieces were given out because of `maxDepth`, though the criterion would split them. */
  unfinished = 0;
  private readonly layouts: readonly VertexLayout[];
  private readonly maxDepth: number;
  private readonly callbacks: readonly (((...vertices: Vertex[]) => void) | undefined)[];

  constructor(private readonly options: TessellatorOptions) {
    const { parameters = [0, 1, 2, 3], fields = 0, maxDepth = DEFAULT_MAX_DEPTH } = options;
    const pick = (sizes: ByDimension, n: number): number =>
      typeof sizes === 'number' ? sizes : sizes[n];
    this.layouts = times(4, (dimension) => ({
      parameters: wholeNumber('parameters', pick(parameters, dimension), MOST_PARAMETERS),
      fields: wholeNumber('fields', pick(fields, dimension)),
    }));
    this.maxDepth = wholeNumber('maxDepth', maxDepth);
    this.cases = options.countCases
      ? EDGE_COUNTS.map((count) => times(2 ** count, () => 0))
      : undefined;
    this.callbacks = [
      options.onVertex,
      options.onSegment,
      options.onTriangle,
      options.onTetrahedron,
    ];
  }

  /** Passes a vertex on. */
  vertex(a: ArrayLike<number>): void {
    this.start([a]);
  }

  /** Refines a segment. */
  segment(a: ArrayLike<number>, b: ArrayLike<number>): void {
    this.start([a, b]);
  }

  /** Refines a triangle. Its edges are 01, 12 and 02. */
  triangle(a: ArrayLike<number>, b: ArrayLike<number>, c: ArrayLike<number>): void {
    this.start([a, b, c]);
  }

  /** Refines a tetrahedron. Its edges are 01, 12, 02, 03, 13 and 23. */
  tetrahedron(
    a: ArrayLike<number>,
    b: ArrayLike<number>,
    c: ArrayLike<number>,
    d: ArrayLike<number>,
  ): void {
    this.start([a, b, c, d]);
  }

  private start(corners: readonly ArrayLike<number>[]): void {
    const { parameters, fields } = this.layouts[corners.length - 1];
    for (const { length } of corners) {
      if (length === 3 + parameters + fields) continue;
      throw new OptionError(
        `A vertex has 3 coordinates, ${parameters} parametric ones and ${fields} field values, but this one has ${length} numbers.`,
      );
    }
    this.refine(
      corners.map((corner) => Float64Array.from(corner)),
      0,
    );
  }

  private refine(corners: readonly Vertex[], depth: number): void {
    const dimension = corners.length - 1;
    const places = corners.map(
      (corner) => corners.filter((other) => compare(other, corner) < 0).length,
    );
    const points = [...corners];
    const [lengths, ranks] = [times(6, () => -1), times(6, () => 0)];
    let pattern = 0;
    for (let edge = 0; edge < EDGE_COUNTS[dimension]; edge++) {
      const [a, b] = EDGES[edge];
      const [low, high] = places[a] <= places[b] ? [a, b] : [b, a];
      const [from, to] = [corners[low], corners[high]];
      const midpoint = from.map((x, n) => (x + to[n]) / 2);
      if (!this.options.criterion(from, midpoint, to, this.layouts[dimension])) continue;
      pattern |= 1 << edge;
      points[4 + edge] = midpoint;
      lengths[edge] = Math.hypot(to[0] - from[0], to[1] - from[1], to[2] - from[2]);
      ranks[edge] = 4 * places[low] + places[high];
    }
    if (depth === this.maxDepth && pattern !== 0) this.unfinished++;
    else if (this.cases) this.cases[dimension][pattern]++;
    if (depth === this.maxDepth || pattern === 0) return this.callbacks[dimension]?.(...corners);
    for (const piece of templates()[chooseTemplate(dimension, lengths, ranks, NEXT)].pieces)
      this.refine(
        piece.map((point) => points[point]),
        depth + 1,
      );
  }
}
