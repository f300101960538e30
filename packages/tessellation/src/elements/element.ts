import { referenceCell, type Shape, shapeInfo } from '@meshwright/cells';
import type { Vec3 } from '@meshwright/types';
import {
  bernstein,
  factorsOf,
  latticeOf,
  multinomial,
  simplexLattice,
  type Space,
} from './bernstein.js';
import { invert, type Matrix, multiply, times } from './linear-algebra.js';
import { type Family, nodesAlong, simplexNode } from './node-families.js';

/** Past this, the change to the Bernstein basis loses too many digits. */
export const HIGHEST_ORDER = 15;

interface Stage {
  readonly columns: number;
  readonly entries: Float64Array;
}

/** Whole numbers are made exact, so that a face's coefficients depend on its own nodes alone. */
function stageOf(matrix: Matrix): Stage {
  const exact = (x: number): number => (Math.abs(x - Math.round(x)) < 1e-13 ? Math.round(x) : x);
  return { columns: matrix[0].length, entries: Float64Array.from(matrix.flat(), exact) };
}

/** A kind of finite element: a space, and the way from values at its nodes to Bernstein coefficients. */
export class Element implements Space {
  readonly shape: Shape;
  readonly orders: Readonly<Vec3>;
  /** The multinomial of each coefficient. */
  readonly scales: Float64Array;
  private readonly stages: readonly Stage[];
  private readonly buffers: readonly Float64Array[];

  /**
   * @param nodes - Their parametric coordinates, in the order in which a cell lists them.
   * @param inputs - The node of each value that the matrices take.
   * @param matrices - The factors of a Kronecker product, that of the fastest axis first.
   */
  constructor(
    space: Space,
    readonly nodes: Matrix,
    private readonly inputs: readonly number[],
    matrices: readonly Matrix[],
  ) {
    const { shape, orders } = space;
    [this.shape, this.orders] = [shape, orders];
    this.scales = Float64Array.from(latticeOf(space), (index) =>
      factorsOf(shape).reduce(
        (all, axes) => all * multinomial(orders[axes[0]], along(axes, index)),
        1,
      ),
    );
    this.stages = matrices.map(stageOf);
    this.buffers = times(2, () => new Float64Array(this.scales.length));
  }

  /** The coefficients of one component of `values` in a cell. The next call overwrites them. */
  coefficients(
    values: ArrayLike<number>,
    width: number,
    component: number,
    dofs: ArrayLike<number>,
    firstDof: number,
  ): Float64Array {
    const { inputs, stages } = this;
    let from = this.buffers[0];
    let to = this.buffers[1];
    let count = inputs.length;
    for (let n = 0; n < count; n++)
      from[n] = values[width * dofs[firstDof + inputs[n]] + component];
    // Each stage works on the fastest axis and makes it the slowest.
    for (const { columns, entries } of stages) {
      let next = 0;
      for (let row = 0; row < entries.length; row += columns) {
        for (let line = 0; line < count; line += columns) {
          let sum = 0;
          for (let c = 0; c < columns; c++) sum += entries[row + c] * from[line + c];
          to[next++] = sum;
        }
      }
      const spare = from;
      from = to;
      to = spare;
      count = next;
    }
    return from;
  }
}

const along = (axes: readonly number[], index: readonly number[]): number[] =>
  axes.map((axis) => index[axis]);

/** The space of one degree on `shape`. */
export function spaceOf(shape: Shape, order: number): Space {
  return {
    shape,
    orders: times(3, (axis) => (axis < shapeInfo(shape).dimension ? order : 0)) as Vec3,
  };
}

/** The lattice index of each corner of a space. */
export function cornersOf({ shape, orders }: Space): number[][] {
  return referenceCell(shape)!.corners.map((corner) => corner.map((x, axis) => x * orders[axis]));
}

/** For each factor of a space, the matrix from values at its nodes to coefficients. */
function conversions({ shape, orders }: Space, family: Family): Matrix[] {
  return factorsOf(shape).map((axes) => {
    const order = orders[axes[0]];
    const [lattice, line] = [simplexLattice(axes.length, order), nodesAlong(family, order)];
    const nodes = lattice.map((index) => simplexNode(line, index));
    return invert(nodes.map((node) => lattice.map((index) => bernstein(order, index, node))));
  });
}

/** The element with a node at every lattice index of `space`, which a cell lists as in `listed`. */
export function completeElement(space: Space, family: Family, listed = latticeOf(space)): Element {
  const places = new Map(listed.map((index, place) => [index.join(), place]));
  const lines = space.orders.map((order) => nodesAlong(family, order));
  const { dimension } = shapeInfo(space.shape);
  const nodes = listed.map((index) =>
    factorsOf(space.shape)
      .flatMap((axes) => simplexNode(lines[axes[0]], along(axes, index)))
      .map((x, axis) => (axis < dimension ? x : 0)),
  );
  const inputs = latticeOf(space).map((index) => places.get(index.join())!);
  return new Element(
    space,
    nodes,
    inputs,
    family === 'bernstein' ? [] : conversions(space, family),
  );
}

/** The matrix from values at `nodes` to the coefficients in `space` of their interpolant from `span`. */
export function fitting(
  space: Space,
  nodes: Matrix,
  span: readonly ((at: readonly number[]) => number)[],
): Matrix {
  const complete = completeElement(space, 'uniform');
  const sampled = (points: Matrix): Matrix => points.map((at) => span.map((term) => term(at)));
  const atLattice = multiply(sampled(complete.nodes), invert(sampled(nodes))).flat();
  const all = times(complete.nodes.length, (n) => n);
  const columns = nodes.map((_, node) => [
    ...complete.coefficients(atLattice, nodes.length, node, all, 0),
  ]);
  return all.map((row) => columns.map((column) => column[row]));
}

/**
 * The lattice indices strictly inside an edge, a face or a cell that starts at `origin` and reaches
 * to `ends`, the way to the first end running fastest. The first `tied` ways span a simplex.
 */
export function inside(origin: readonly number[], ends: Matrix, tied = 0): number[][] {
  let found = [{ index: [...origin], taken: 0 }];
  ends.forEach((end, way) => {
    const length = Math.max(...end.map((x, axis) => Math.abs(x - origin[axis])));
    found = times(length - 1, (n) =>
      found
        .filter(({ taken }) => way >= tied || taken + n + 1 < length)
        .map(({ index, taken }) => ({
          index: index.map((x, axis) => x + ((end[axis] - origin[axis]) / length) * (n + 1)),
          taken: taken + n + 1,
        })),
    ).flat();
  });
  return found.map(({ index }) => index);
}

/** Lists of corners, written as words of digits: `'01 12'`. */
export const cornerLists = (text: string): number[][] =>
  text
    .split(' ')
    .filter(Boolean)
    .map((word) => [...word].map(Number));
