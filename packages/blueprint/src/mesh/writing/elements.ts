import { Shape, shapeInfo, toExplicitCells } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import type { Entries, TreeLiteral } from '../../tree/tree-from.js';
import { SHAPE_NAMES, SHAPES } from '../vocabulary.js';
import { sharesOf } from './shares.js';
import { type ElementLists, translateCells } from './translate-cells.js';

/** The entries of an unstructured topology. */
export interface WrittenElements {
  readonly entries: Entries;
  /** The cell that each element comes from, unless they correspond one to one. */
  readonly sources?: Int32Array;
  /** With `sources`: the share that each element has of its cell. */
  readonly shares?: () => Float64Array;
}

function writeLists(lists: ElementLists, forceMixed = false): Record<string, TreeLiteral> {
  const used = new Set(lists.shapes.ids);
  const names = SHAPE_NAMES.filter((name) => used.has(SHAPES[name]));
  const connectivity = lists.connectivity.ids;
  const relation = { connectivity, sizes: lists.sizes.ids, offsets: lists.offsets.ids };
  if (names.length > 1 || forceMixed) {
    const map = Object.fromEntries(names.map((name) => [name, SHAPES[name]]));
    return { shape: 'mixed', shape_map: map, shapes: lists.shapes.ids, ...relation };
  }
  const [shape = 'point'] = names;
  return shapeInfo(SHAPES[shape]).pointCount ? { shape, connectivity } : { shape, ...relation };
}

export function writeElements(
  { cells, points }: DataSet,
  warn: (message: string) => void,
): WrittenElements {
  if (cells.kind === 'single-shape' && shapeInfo(cells.shape).pointCount) {
    const shape = SHAPE_NAMES.find((name) => SHAPES[name] === cells.shape);
    const connectivity = cells.connectivity.toTypedArray();
    if (shape) return { entries: { elements: { shape, connectivity } } };
  }
  const translation = translateCells(toExplicitCells(cells), warn);
  const elements = writeLists(translation.elements);
  // Conduit wants the subelements of mixed elements to be mixed as well.
  const subelements = translation.elements.shapes.ids.includes(Shape.polyhedron)
    ? writeLists(translation.subelements, elements.shape === 'mixed')
    : undefined;
  const { sources } = translation;
  const shares = sources && (() => sharesOf(translation.elements, sources, points));
  return { entries: { elements, subelements }, sources, shares };
}
