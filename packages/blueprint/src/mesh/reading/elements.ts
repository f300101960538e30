import { allocateTypedArray } from '@meshwright/arrays';
import {
  type CellSet,
  checkCells,
  explicitCells,
  Shape,
  shapeInfo,
  simplifyCells,
  singleShapeCells,
} from '@meshwright/cells';
import { UInt8 } from '@meshwright/types';
import { TreeCursor } from '../../tree/cursor.js';
import { allocateIds } from '../id-buffer.js';
import { SHAPE_NAMES, type ShapeName, SHAPES } from '../vocabulary.js';
import { withFaces } from './polyhedra.js';
import { type IdLists, readIds, readRelation, type ShapedLists } from './relation.js';

function isOlderMixedForm(elements: TreeCursor): boolean {
  if (elements.has('shape') || elements.has('connectivity')) return false;
  return (
    elements.has('element_types') || elements.names.some((n) => elements.child(n).has('shape'))
  );
}

function readShapeName(elements: TreeCursor): ShapeName | 'mixed' {
  if (isOlderMixedForm(elements)) {
    throw elements.unsupported(
      'The older forms of mixed shapes are not supported. Write them with shape "mixed".',
    );
  }
  return elements
    .object()
    .child('shape')
    .choice([...SHAPE_NAMES, 'mixed']);
}

/** The shape that each of a file's own ids stands for. */
function readShapeMap(elements: TreeCursor): Map<number, Shape> {
  const map = elements.child('shape_map').object();
  return new Map(
    map.names.map((name) => {
      const id = map.child(name);
      return [id.number(), SHAPES[new TreeCursor(name, id.place).choice(SHAPE_NAMES)]];
    }),
  );
}

/** The highest dimension among the shapes that `elements` names, in any form. No array is read. */
export function dimensionOfElements(elements: TreeCursor): number {
  const kinds = elements.has('element_types') ? elements.child('element_types') : elements;
  const blocks = isOlderMixedForm(elements) ? kinds.names.map((n) => kinds.child(n)) : [elements];
  const names = blocks.flatMap((block) => [
    block.child('shape').tree,
    ...block.child('shape_map').names,
  ]);
  const isNamed = (known: string): boolean =>
    names.some((name) => typeof name === 'string' && name.toLowerCase().startsWith(known));
  return Math.max(0, ...SHAPE_NAMES.filter(isNamed).map((n) => shapeInfo(SHAPES[n]).dimension));
}

function readMixedShapes(elements: TreeCursor, count: number): Uint8Array {
  const [map, node] = [readShapeMap(elements), elements.child('shapes')];
  const ids = readIds(node);
  if (ids.length !== count) throw node.error(`Expected ${count} shapes, but found ${ids.length}.`);
  const shapes = allocateTypedArray(UInt8, count);
  for (let cell = 0; cell < count; cell++) {
    const shape = map.get(ids[cell]);
    if (!shape) throw node.error(`Entry ${cell} is ${ids[cell]}, which is not in shape_map.`);
    shapes[cell] = shape;
  }
  return shapes;
}

/** Reads elements or subelements. Their ids are not checked yet. */
function readLists(elements: TreeCursor, name: ShapeName | 'mixed'): ShapedLists {
  const shape = name === 'mixed' ? undefined : SHAPES[name];
  const size = shape && shapeInfo(shape).pointCount;
  let lists: IdLists;
  if (size && !elements.has('sizes') && !elements.has('offsets')) {
    const connectivity = readIds(elements.child('connectivity'));
    const offsets = allocateIds(Math.ceil(connectivity.length / size) + 1);
    for (let cell = 0; cell < offsets.length; cell++) offsets[cell] = cell * size;
    lists = { offsets, connectivity };
  } else {
    lists = readRelation(elements, size);
  }
  const count = lists.offsets.length - 1;
  const shapes = shape
    ? allocateTypedArray(UInt8, count).fill(shape)
    : readMixedShapes(elements, count);
  return { ...lists, shapes };
}

function checked<Cells extends CellSet>(elements: TreeCursor, build: () => Cells): Cells {
  return elements.child('connectivity').blame(() => {
    const cells = build();
    checkCells(cells);
    return cells;
  });
}

/** The cells of an unstructured topology, checked. */
export function readElements(topology: TreeCursor, pointCount: number): CellSet {
  const elements = topology.child('elements');
  const name = readShapeName(elements);
  const shape = name === 'mixed' ? undefined : SHAPES[name];
  if (shape && shapeInfo(shape).pointCount && !elements.has('offsets')) {
    const connectivity = readIds(elements.child('connectivity'));
    return checked(elements, () => singleShapeCells({ shape, connectivity, pointCount }));
  }

  const lists = readLists(elements, name);
  if (!lists.shapes.includes(Shape.polyhedron)) {
    return simplifyCells(checked(elements, () => explicitCells({ ...lists, pointCount })));
  }
  const subelements = topology.child('subelements');
  const faces = readLists(subelements, readShapeName(subelements));
  checked(subelements, () => explicitCells({ ...faces, pointCount }));
  return checked(elements, () => explicitCells(withFaces(lists, faces, pointCount)));
}
