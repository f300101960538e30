// Which borders go to which ranks.
import type { Ranks } from '../contract/ranks.js';
import type { Wants } from '../contract/wants.js';
import type { Border } from './border.js';
import { touching } from './boxes.js';

/** What every rank knows of every partition. */
interface Sketch extends Pick<Border, 'position' | 'group' | 'box'> {
  readonly rank: number;
}

/** For each sketch, those of the same mesh that it may meet. */
export function neighborsOf(sketches: readonly Sketch[]): number[][] {
  return touching(sketches.map(({ box }) => box)).map((list, n) =>
    list.filter((other) => sketches[other].group === sketches[n].group),
  );
}

export async function sketchesOf(own: readonly Border[], ranks: Ranks): Promise<Sketch[]> {
  const { rank } = ranks;
  return inOrder(
    await ranks.allGather(own.map(({ position, group, box }) => ({ position, group, box, rank }))),
  );
}

export function inOrder<T extends { readonly position: number }>(
  lists: readonly (readonly T[])[],
): T[] {
  return lists.flat().sort((a, b) => a.position - b.position);
}

/** This rank's `own` borders, and those that the layers around them can reach. */
export async function withNeighbors<B extends Border>(
  own: readonly B[],
  { layers }: Wants,
  ranks: Ranks,
): Promise<B[]> {
  if (ranks.size === 1) return [...own];
  const sketches = await sketchesOf(own, ranks);
  const [neighbors, places] = [
    neighborsOf(sketches),
    new Map(sketches.map(({ position }, n) => [position, n])),
  ];
  const outgoing = Array.from({ length: ranks.size }, (): B[] => []);
  for (const border of own) {
    const near = new Set([places.get(border.position)!]);
    // One step more finds every copy of the points in the last layer.
    for (let step = 0; step <= layers; step++)
      for (const n of [...near]) for (const other of neighbors[n]) near.add(other);
    for (const rank of new Set([...near].map((n) => sketches[n].rank)))
      if (rank !== ranks.rank) outgoing[rank].push(border);
  }
  return inOrder([own, ...(await ranks.exchange(outgoing))]);
}
