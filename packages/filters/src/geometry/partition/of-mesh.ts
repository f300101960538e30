import {
  allocateTypedArray,
  type ArrayHandle,
  castArray,
  concatenatedArray,
  constantArray,
  wrapArray,
} from '@meshwright/arrays';
import { permutedCells, toExplicitCells } from '@meshwright/cells';
import { type DataSet, type Ties, toHost } from '@meshwright/dataset';
import type { FilterContext } from '@meshwright/engine';
import {
  completeMesh,
  copyCells,
  renumberPoints,
  usedIds,
  withBasisFieldsOf,
} from '@meshwright/engine/internal';
import { Float64, Id } from '@meshwright/types';
import { pointLinks } from '@meshwright/worklet';
import { cellMeans } from '../../fields/cell-means.js';
import { partsOfCells } from './bisection.js';
import { withGhostsMarked } from './ghost-marks.js';

/** For each point, the parts whose cells have it. */
function sharersOf(
  { offsets, ids }: Lists,
  pointCount: number,
  parts: readonly Int32Array[],
): (point: number) => readonly number[] {
  const [labels, lists]: [Int32Array, number[][]] = [new Int32Array(pointCount), [[]]];
  parts.forEach((cells, part) => {
    const [first, widened] = [lists.length, new Map<number, number>()];
    for (const cell of cells) {
      for (let at = offsets[cell]; at < offsets[cell + 1]; at++) {
        const label = labels[ids[at]];
        if (label >= first) continue;
        if (!widened.has(label)) widened.set(label, lists.push([...lists[label], part]) - 1);
        labels[ids[at]] = widened.get(label)!;
      }
    }
  });
  return (point) => lists[labels[point]];
}

interface Lists {
  readonly offsets: Int32Array;
  readonly ids: Int32Array;
}

/** `cells`, and after them those within `layers`. */
function withLayers(cells: Int32Array, layers: number, points: Lists, around: Lists): Int32Array {
  const [found, seen] = [new Set(cells), new Set<number>()];
  for (let layer = 0; layer < layers; layer++) {
    for (const cell of [...found]) {
      for (const point of points.ids.subarray(points.offsets[cell], points.offsets[cell + 1])) {
        if (seen.size === seen.add(point).size) continue;
        for (let at = around.offsets[point]; at < around.offsets[point + 1]; at++)
          found.add(around.ids[at]);
      }
    }
  }
  const all = allocateTypedArray(Id, found.size);
  all.set([...found]);
  all.subarray(cells.length).sort();
  return all;
}

/** What part `part` shares with the others, given the sharers of each of its points. */
function tiesOf(part: number, sharers: readonly (readonly number[])[], topology: string): Ties {
  const shared = new Map<readonly number[], number[]>();
  sharers.forEach((list, id) => {
    if (list.length > 1 && list.includes(part))
      (shared.get(list) ?? shared.set(list, []).get(list)!).push(id);
  });
  // An adjacency set cannot say that nothing is shared, not even where another part touches.
  if (shared.size === 0)
    return { kinds: { labels: constantArray(Id, 0, sharers.length), table: [{ neighbors: [] }] } };
  const groups = [...shared].map(([list, ids]) => ({
    name: `group_${list.join('_')}`,
    neighbors: Int32Array.from(list.filter((other) => other !== part)),
    ids: Int32Array.from(ids),
    windows: [],
  }));
  return { adjacency: [{ name: 'adjset', topology, association: 'point', groups }] };
}

/** A mesh on the host cut into `count` parts, with the adjacency sets that join them. */
export async function partsOfMesh(
  data: DataSet,
  count: number,
  ghostLayers: number,
  context: FilterContext,
): Promise<DataSet[]> {
  const read = async (array: ArrayHandle): Promise<Int32Array> =>
    (await array.toHost()).toTypedArray() as Int32Array;
  const centers = await cellMeans(data.cells, castArray(data.points, Float64), context);
  const ofParts = partsOfCells(centers.toTypedArray() as Float64Array, count);
  const { offsets, connectivity } = toExplicitCells(data.cells);
  const points = { offsets: await read(offsets), ids: await read(connectivity) };
  const links = ghostLayers > 0 ? await pointLinks(data.cells, context) : undefined;
  const around = links && { offsets: await read(links.offsets), ids: await read(links.values) };
  const sharers = sharersOf(points, data.pointCount, ofParts);
  const loose = new Int32Array(data.pointCount)
    .map((_, id) => id)
    .filter((id) => sharers(id).length === 0);
  const { geometryField, ...metadata } = data.metadata;
  const plain = data.with({
    metadata,
    fields: data.fields.filter(({ association }) => association !== 'basis'),
  });

  const parts: DataSet[] = [];
  for (const [n, own] of ofParts.entries()) {
    const cellIds = around ? withLayers(own, ghostLayers, points, around) : own;
    const copies = await copyCells(permutedCells(data.cells, cellIds), context);
    // The points that no cell has go with the first part.
    const used =
      n === 0 && loose.length > 0
        ? concatenatedArray([copies.connectivity, wrapArray(loose)])
        : copies.connectivity;
    const { kept, numbers } = await usedIds(used, data.pointCount, context);
    const origins = {
      points: { kind: 'copies', ids: kept },
      cells: { kind: 'copies', ids: wrapArray(cellIds) },
    } as const;
    const cells = await renumberPoints(copies, numbers, kept.length, context);
    let part = await completeMesh(plain, { cells, origins }, context);
    if (geometryField || plain.fields.length < data.fields.length)
      part = withBasisFieldsOf([data], await toHost(part), cellIds);
    const lists = Array.from(await read(kept), sharers);
    if (around)
      part = await withGhostsMarked(part, {
        point: (id) => (lists[id][0] ?? n) !== n,
        cell: (id) => id >= own.length,
      });
    parts.push(part.with({ ties: tiesOf(n, lists, metadata.name ?? 'mesh') }));
    context.progress((n + 1) / count);
  }
  return parts;
}
