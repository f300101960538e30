import type { ArrayHandle } from '@meshwright/arrays';
import {
  type CellSet,
  checkCells,
  explicitCells,
  Shape,
  shapeInfo,
  singleShapeCells,
} from '@meshwright/cells';
import { simplifyCells } from '@meshwright/cells/internal';
import type { TreeCursor } from '../../tree/cursor.js';
import { SHAPE_NAMES, SHAPES } from '../vocabulary.js';
import { readLists, readShapeName } from './element-lists.js';
import { isOlderMixedForm, joinBlocks, readStream } from './older-mixed-forms.js';
import { withFaces } from './polyhedra.js';
import { readIds, RELATION_KEYS, type ShapedLists } from './relation.js';

/** The highest dimension among the shapes that `elements` names, in any form. No array is read. */
export function dimensionOfElements(elements: TreeCursor): number {
  const kinds = elements.has('element_types') ? elements.child('element_types') : elements;
  const blocks = isOlderMixedForm(elements) ? kinds.names.map((n) => kinds.child(n)) : [elements];
  const names = blocks.flatMap((block) => [
    block.child('shape').tree,
    ...block.child('shape_map').names,
  ]);
  const isNamed = (known: string): boolean =>
    names.some(
      (name) => typeof name === 'string' && name.toLowerCase().startsWith(known.slice(0, 5)),
    );
  return Math.max(0, ...SHAPE_NAMES.filter(isNamed).map((n) => shapeInfo(SHAPES[n]).dimension));
}

function checked<Cells extends CellSet>(ids: TreeCursor, build: () => Cells): Cells {
  return ids.blame(() => {
    const cells = build();
    checkCells(cells);
    return cells;
  });
}

/** The lists of `elements` in any form, and the node to blame for a wrong id. */
function readAnyForm(elements: TreeCursor): [lists: ShapedLists, ids: TreeCursor] {
  if (!isOlderMixedForm(elements)) return [readLists(elements), elements.child('connectivity')];
  if (elements.has('element_types')) return [readStream(elements), elements.child('stream')];
  return [joinBlocks(elements.children.map(([, block]) => readLists(block))), elements];
}

/** The cells of an unstructured topology, checked. */
export function readElements(topology: TreeCursor, points: ArrayHandle): CellSet {
  const [elements, pointCount] = [topology.child('elements'), points.length];
  if (!isOlderMixedForm(elements) && !RELATION_KEYS.some((key) => elements.has(key))) {
    const name = readShapeName(elements);
    if (name !== 'mixed' && shapeInfo(SHAPES[name]).pointCount) {
      const ids = elements.child('connectivity');
      const connectivity = readIds(ids);
      return checked(ids, () =>
        singleShapeCells({ shape: SHAPES[name], connectivity, pointCount }),
      );
    }
  }

  const [lists, ids] = readAnyForm(elements);
  if (!lists.shapes.includes(Shape.polyhedron)) {
    return simplifyCells(checked(ids, () => explicitCells({ ...lists, pointCount })));
  }
  const [faces, corners] = readAnyForm(topology.child('subelements'));
  checked(corners, () => explicitCells({ ...faces, pointCount }));
  return checked(ids, () => explicitCells(withFaces(lists, faces, points)));
}
