// Mixed shapes as Conduit wrote them before it had the shape "mixed".
import { allocateTypedArray } from '@meshwright/arrays';
import { type Shape, shapeInfo } from '@meshwright/cells';
import { UInt8 } from '@meshwright/types';
import type { TreeCursor } from '../../tree/cursor.js';
import { allocateIds, IdBuffer } from '../id-buffer.js';
import { SHAPE_NAMES, SHAPES } from '../vocabulary.js';
import { readIds, type ShapedLists } from './relation.js';

const FIXED_SHAPES = SHAPE_NAMES.filter((name) => shapeInfo(SHAPES[name]).pointCount);

export function isOlderMixedForm(elements: TreeCursor): boolean {
  if (elements.has('shape') || elements.has('connectivity')) return false;
  return elements.has('element_types') || elements.children.some(([, block]) => block.has('shape'));
}

/** Blocks of one shape each, end to end. */
export function joinBlocks(blocks: readonly ShapedLists[]): ShapedLists {
  const total = (key: keyof ShapedLists): number =>
    blocks.reduce((sum, block) => sum + block[key].length, 0);
  const shapes = allocateTypedArray(UInt8, total('shapes'));
  const [offsets, connectivity] = [
    allocateIds(shapes.length + 1),
    allocateIds(total('connectivity')),
  ];
  let cell = 0;
  for (const block of blocks) {
    const start = offsets[cell];
    shapes.set(block.shapes, cell);
    connectivity.set(block.connectivity, start);
    for (const end of block.offsets.subarray(1)) offsets[++cell] = start + end;
  }
  return { shapes, offsets, connectivity };
}

/** One `stream` of point ids, in runs whose shapes `element_index` gives. */
export function readStream(elements: TreeCursor): ShapedLists {
  const shapeOf = new Map<number, Shape>();
  for (const [, type] of elements.child('element_types').children) {
    shapeOf.set(
      type.child('stream_id').integer(),
      SHAPES[type.child('shape').choice(FIXED_SHAPES)],
    );
  }
  const index = elements.child('element_index').object();
  const [runsNode, streamNode] = [index.child('stream_ids'), elements.child('stream')];
  const [runs, stream] = [readIds(runsNode), readIds(streamNode)];
  const [counts, starts] = ['element_counts', 'offsets'].map((key) => {
    const ids = index.has(key) ? readIds(index.child(key)) : undefined;
    // Conduit adds the end of the last run to the offsets.
    const hasEnd = key === 'offsets' && ids?.length === runs.length + 1;
    if (!ids || hasEnd || ids.length === runs.length) return ids;
    throw index.child(key).error(`Expected ${runs.length} entries, but found ${ids.length}.`);
  });

  const [shapes, offsets, connectivity] = [new IdBuffer(), new IdBuffer(), new IdBuffer()];
  offsets.push(0);
  let at = 0;
  for (let run = 0; run < runs.length; run++) {
    const shape = shapeOf.get(runs[run]);
    if (!shape)
      throw runsNode.error(`Entry ${run} is ${runs[run]}, which is not in element_types.`);
    const [count, size] = [counts?.[run] ?? 1, shapeInfo(shape).pointCount!];
    at = starts?.[run] ?? at;
    if (at < 0 || count < 0 || at + count * size > stream.length) {
      throw index.error(
        `Run ${run} has ${count * size} ids from entry ${at} on, but the stream has ${stream.length}.`,
      );
    }
    for (let cell = 0; cell < count; cell++) {
      for (let corner = 0; corner < size; corner++) connectivity.push(stream[at++]);
      shapes.push(shape);
      offsets.push(connectivity.length);
    }
  }
  if (!starts && at !== stream.length) {
    throw streamNode.error(
      `Expected ${at} ids, as element_index says, but found ${stream.length}.`,
    );
  }
  const narrow = allocateTypedArray(UInt8, shapes.length);
  narrow.set(shapes.ids);
  return { shapes: narrow, offsets: offsets.ids, connectivity: connectivity.ids };
}
