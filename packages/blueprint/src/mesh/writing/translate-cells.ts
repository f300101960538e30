import {
  type ExplicitCells,
  referenceCell,
  Shape,
  shapeInfo,
  type ShapeInfo,
} from '@meshwright/cells';
import { IdBuffer } from '../id-buffer.js';
import { SHAPES } from '../vocabulary.js';
import { firstOfEqualFaces } from './shared-faces.js';

/** Elements or subelements, as Blueprint lists them. */
export class ElementLists {
  readonly shapes = new IdBuffer();
  readonly sizes = new IdBuffer();
  readonly offsets = new IdBuffer();
  readonly connectivity = new IdBuffer();

  /** Adds an element, and gives its id. */
  add(shape: Shape, ids: ArrayLike<number>): number {
    this.shapes.push(shape);
    this.sizes.push(ids.length);
    this.offsets.push(this.connectivity.length);
    for (let at = 0; at < ids.length; at++) this.connectivity.push(ids[at]);
    return this.shapes.length - 1;
  }
}

/** Cells in the shapes that Blueprint has. */
export interface Translation {
  readonly elements: ElementLists;
  /** The faces of polyhedra. */
  readonly subelements: ElementLists;
  /** The cell that each element comes from, unless they correspond one to one. */
  readonly sources?: Int32Array;
}

/** How cells of one shape become elements. */
interface Rule {
  readonly add: (points: Int32Array, cell: number) => void;
  /** What is lost or changed. */
  readonly note?: string;
}

/** The straight-sided shape of a curved one, by the end of its name. VTK lists the corners first. */
const STRAIGHT: [ending: RegExp, shape: Shape][] = [
  [/(edge|line|curve)$/, Shape.line],
  [/triangle$/, Shape.triangle],
  [/quad$/, Shape.quad],
  [/tetrahedron$/, Shape.tetrahedron],
  [/hexahedron$/, Shape.hexahedron],
  [/wedge$/, Shape.wedge],
  [/pyramid$/, Shape.pyramid],
];

function ruleFor(
  { id, name, dimension }: ShapeInfo,
  cells: ExplicitCells,
  { elements, subelements }: Translation,
  subelementOf: Int32Array,
): Rule {
  const runs = (shape: Shape, size: number): Rule => ({
    note: `are each split into ${shapeInfo(shape).name} cells`,
    add(points) {
      for (let at = 0; at + size <= points.length; at++) {
        const run = points.subarray(at, at + size);
        // Every other triangle of a strip runs backwards.
        elements.add(shape, size === 3 && at % 2 === 1 ? [run[1], run[0], run[2]] : run);
      }
    },
  });
  // A pixel's or voxel's corners run in rows, where a quad's go round.
  const roundTheCorners = (shape: Shape): Rule => ({
    add: (points) =>
      elements.add(
        shape,
        points.map((_, corner) => points[corner ^ ((corner >> 1) & 1)]),
      ),
  });
  const cornersOnly = (shape: Shape, count: (size: number) => number): Rule => ({
    note: `keep only their corners, as ${shapeInfo(shape).name} cells`,
    add: (points) => elements.add(shape, points.subarray(0, count(points.length))),
  });

  switch (id) {
    case Shape.pixel:
      return roundTheCorners(Shape.quad);
    case Shape.voxel:
      return roundTheCorners(Shape.hexahedron);
    case Shape.polyVertex:
      return runs(Shape.vertex, 1);
    case Shape.polyLine:
      return runs(Shape.line, 2);
    case Shape.triangleStrip:
      return runs(Shape.triangle, 3);
    case Shape.quadraticPolygon:
      return cornersOnly(Shape.polygon, (size) => size >> 1);
    case Shape.pentagonalPrism:
    case Shape.hexagonalPrism:
      return {
        note: 'become polyhedra',
        add(points) {
          const loops = referenceCell(id)!.faces.map((loop) => loop.map((at) => points[at]));
          const faceIds = loops.map((loop) => subelements.add(Shape.polygon, loop));
          elements.add(Shape.polyhedron, faceIds);
        },
      };
    case Shape.polyhedron: {
      const offsets = cells.faces!.cellOffsets.toTypedArray();
      const faceIds = cells.faces!.faceIds.toTypedArray().map((face) => subelementOf[face]);
      return {
        add: (_, cell) => elements.add(id, faceIds.subarray(offsets[cell], offsets[cell + 1])),
      };
    }
    default: {
      if (Object.values<Shape>(SHAPES).includes(id)) return { add: (ids) => elements.add(id, ids) };
      const [, straight] =
        STRAIGHT.find(
          ([end, shape]) => end.test(name) && shapeInfo(shape).dimension === dimension,
        ) ?? [];
      if (straight) return cornersOnly(straight, () => shapeInfo(straight).pointCount!);
      return { note: 'are left out', add: () => {} };
    }
  }
}

/** Adds each face of the polyhedra once, and gives the subelement that each became. */
function addFaces({ faces }: ExplicitCells, subelements: ElementLists): Int32Array {
  if (!faces) return new Int32Array(0);
  const [offsets, points] = [faces.offsets.toTypedArray(), faces.connectivity.toTypedArray()];
  const ids = firstOfEqualFaces(offsets, points);
  ids.forEach((first, face) => {
    const loop = points.subarray(offsets[face], offsets[face + 1]);
    ids[face] = first === face ? subelements.add(Shape.polygon, loop) : ids[first];
  });
  return ids;
}

/** Puts `cells` into Blueprint's shapes, and tells `warn` of each shape that loses something. */
export function translateCells(cells: ExplicitCells, warn: (message: string) => void): Translation {
  const translation = { elements: new ElementLists(), subelements: new ElementLists() };
  const subelementOf = addFaces(cells, translation.subelements);

  const shapes = cells.shapes.toTypedArray();
  const [offsets, connectivity] = [cells.offsets.toTypedArray(), cells.connectivity.toTypedArray()];
  const rules: Rule[] = [];
  const sources = new IdBuffer();
  let oneToOne = true;
  for (let cell = 0; cell < shapes.length; cell++) {
    const shape = shapes[cell] as Shape;
    if (!rules[shape]) {
      const { note } = (rules[shape] = ruleFor(shapeInfo(shape), cells, translation, subelementOf));
      if (note) warn(`Blueprint has no ${shapeInfo(shape).name} cells, so they ${note}.`);
    }
    rules[shape].add(connectivity.subarray(offsets[cell], offsets[cell + 1]), cell);
    while (sources.length < translation.elements.shapes.length) sources.push(cell);
    oneToOne &&= sources.length === cell + 1;
  }
  return oneToOne ? translation : { ...translation, sources: sources.ids };
}
