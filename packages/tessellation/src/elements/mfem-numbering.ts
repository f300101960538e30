// MFEM numbers continuous values by vertices, edges, faces and then cells. Files list no edges or
// faces: they are numbered as the cells first meet them. An edge's values run from its lower vertex
// to its higher, and a face's as the first cell that has it sees them.
import { Shape, shapeInfo } from '@meshwright/cells';
import { UnsupportedError } from '@meshwright/types';
import { latticeOf } from './bernstein.js';
import {
  completeElement,
  cornerLists,
  cornersOf,
  type Element,
  inside,
  spaceOf,
} from './element.js';
import { times } from './linear-algebra.js';
import type { Basis } from './mfem-basis.js';
import { type CellList, type Numbering, TupleNumbers } from './numbering.js';

/** Each shape's edges, faces and inside, in MFEM's order. The inside is a corner and the ends of its axes. */
const PARTS: Partial<Record<number, readonly [string, string, string]>> = {
  [Shape.line]: ['', '', '01'],
  [Shape.triangle]: ['01 12 20', '', '012'],
  [Shape.quad]: ['01 12 23 30', '', '013'],
  [Shape.tetrahedron]: ['01 02 03 12 13 23', '123 032 013 021', '0123'],
  [Shape.hexahedron]: [
    '01 12 32 03 45 56 76 47 04 15 26 37',
    '3210 0154 1265 2376 3047 4567',
    '0134',
  ],
};

/** One basis on one shape. */
class Layout {
  readonly element: Element;
  /** Its edges, its faces and its inside. */
  readonly parts: readonly number[][][];
  readonly corners: readonly number[];
  private readonly places: Map<string, number>;
  private readonly known = new Map<number, number[]>();

  constructor(
    private readonly shape: Shape,
    private readonly basis: Basis,
  ) {
    const parts = PARTS[shape];
    if (!parts) {
      throw new UnsupportedError(
        `The basis ${basis.name} cannot be evaluated on a ${shapeInfo(shape).name}, only on lines, triangles, quads, tetrahedra and hexahedra.`,
      );
    }
    const space = spaceOf(shape, basis.order);
    this.element = completeElement(space, basis.family);
    this.parts = parts.map(cornerLists);
    this.places = new Map(latticeOf(space).map((index, place) => [index.join(), place]));
    this.corners = cornersOf(space).map((index) => this.places.get(index.join())!);
  }

  /** The nodes inside the part that starts at the first of `axes` and reaches to the others. */
  nodesIn(axes: readonly number[]): readonly number[] {
    const key = axes.reduce((digits, corner) => 8 * digits + corner, 1);
    let nodes = this.known.get(key);
    if (!nodes) {
      const corners = cornersOf(this.element);
      const [origin, ...ends] = axes.map((corner) => corners[corner]);
      const tied = this.shape === Shape.triangle || this.shape === Shape.tetrahedron ? 3 : 0;
      const listed = inside(origin, ends, tied).map((index) => this.places.get(index.join())!);
      // The older cubic hexahedron lists its inner nodes in the order of its corners.
      const goesRound = this.basis.name === 'Cubic' && listed.length === 8;
      nodes = goesRound ? [0, 1, 3, 2, 4, 5, 7, 6].map((n) => listed[n]) : listed;
      this.known.set(key, nodes);
    }
    return nodes;
  }
}

/** Gives numbers from `first` on to the nodes in all edges (0), faces (1) or insides (2). Returns the next. */
function numberParts(
  kind: number,
  first: number,
  { offsets, connectivity }: CellList,
  layouts: readonly Layout[],
  { starts, dofs }: Pick<Numbering, 'starts' | 'dofs'>,
): number {
  const shared = new TupleNumbers();
  const met: { start: number; axes: number[] }[] = [];
  let next = first;
  layouts.forEach((layout, cell) => {
    for (const part of layout.parts[kind]) {
      let [start, axes] = [next, part];
      if (kind < 2) {
        const ids = part.map((corner) => connectivity[offsets[cell] + corner]);
        const own = kind === 0 ? ids.toSorted((a, b) => a - b) : [ids[0], ids[1], ids.at(-1)!];
        const known = (met[shared.numberOf(ids)] ??= { start, axes: own });
        [start, axes] = [known.start, known.axes.map((id) => part[ids.indexOf(id)])];
      }
      const nodes = layout.nodesIn(axes);
      for (let n = 0; n < nodes.length; n++) dofs[starts[cell] + nodes[n]] = start + n;
      next = Math.max(next, start + nodes.length);
    }
  });
  return next;
}

/** Which values of a field in `basis` belong to each cell. */
export function mfemNumbering(cells: CellList, basis: Basis): Numbering {
  const { shapes, offsets, connectivity, pointCount } = cells;
  const ofShape = new Map([...new Set(shapes)].map((id) => [id, new Layout(id as Shape, basis)]));
  const layouts = times(shapes.length, (cell) => ofShape.get(shapes[cell])!);
  const elements = layouts.map(({ element }) => element);
  const starts = new Int32Array(shapes.length + 1);
  elements.forEach(({ nodes }, cell) => (starts[cell + 1] = starts[cell] + nodes.length));
  const dofs = new Int32Array(starts[shapes.length]).map((_, n) => n);
  if (!basis.isContinuous) return { elements, starts, dofs, size: dofs.length };

  layouts.forEach(({ corners }, cell) =>
    corners.forEach((node, n) => (dofs[starts[cell] + node] = connectivity[offsets[cell] + n])),
  );
  let size = pointCount;
  for (const kind of [0, 1, 2]) size = numberParts(kind, size, cells, layouts, { starts, dofs });
  return { elements, starts, dofs, size };
}
