import { allocateTypedArray } from '@meshwright/arrays';
import { type Shape, shapeInfo } from '@meshwright/cells';
import { UInt8 } from '@meshwright/types';
import type { TreeCursor } from '../../tree/cursor.js';
import { SHAPE_NAMES, type ShapeName, SHAPES } from '../vocabulary.js';
import { inListOrder, readIds, readRelation, type ShapedLists } from './relation.js';

/** How Conduit's manual spells these in a `shape_map`. */
const OTHER_SPELLINGS = new Map([
  ['polygon', 'polygonal'],
  ['polyhedron', 'polyhedral'],
]);

export function readShapeName(elements: TreeCursor): ShapeName | 'mixed' {
  const shape = elements.object().child('shape');
  return shape.choice([...SHAPE_NAMES, 'mixed']);
}

/** The shape that each of a file's own ids stands for. */
function readShapeMap(map: TreeCursor): Map<number, Shape> {
  return new Map(
    map.object().children.map(([name, id]) => {
      const shape = id.holding(OTHER_SPELLINGS.get(name) ?? name).choice(SHAPE_NAMES);
      return [id.number(), SHAPES[shape]];
    }),
  );
}

function readMixedShapes(elements: TreeCursor, count: number): Uint8Array {
  const [map, node] = [readShapeMap(elements.child('shape_map')), elements.child('shapes')];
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
export function readLists(elements: TreeCursor): ShapedLists {
  const name = readShapeName(elements);
  const shape = name === 'mixed' ? undefined : SHAPES[name];
  const ids = readIds(elements.child('connectivity'));
  const relation = readRelation(elements, ids.length, shape && shapeInfo(shape).pointCount);
  const count = relation.offsets.length - 1;
  return {
    shapes: shape ? allocateTypedArray(UInt8, count).fill(shape) : readMixedShapes(elements, count),
    offsets: relation.offsets,
    connectivity: inListOrder(ids, relation),
  };
}
