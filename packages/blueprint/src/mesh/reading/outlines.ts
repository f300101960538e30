import type { Outline } from '@meshwright/dataset';
import type { Bounds, Range } from '@meshwright/types';
import type { TreeCursor } from '../../tree/cursor.js';
import { EXTRAS } from '../vocabulary.js';
import { nameOf } from './field.js';

/** Stands in a file for an infinite or unknown limit, since JSON has no infinities. */
export const ENDLESS = 1e308;

/** Unknown bounds are this wide, which leaves room to square them. */
const FAR = 1e100;

/** A cut snaps points within rounding error onto its surface, so bounds are widened by this share. */
const MARGIN = 1e-5;

type Column = ArrayLike<number | bigint> | undefined;

/** One row of an index's entries. There may be millions, so it holds nothing but its place. */
class IndexedOutline implements Outline {
  constructor(
    private readonly table: { bounds: Column; rangesOf(name: string): Column[] },
    private readonly position: number,
  ) {}

  bounds(): Bounds {
    const box = [0, 1, 2, 3, 4, 5].map((n) => Number(this.table.bounds?.[6 * this.position + n]));
    const reach = Math.max(...box.map(Math.abs));
    const widened = (end: number, way: number): number =>
      reach < FAR ? end + way * MARGIN * reach : way * FAR;
    const along = (n: number): Range => ({ min: widened(box[n], -1), max: widened(box[n + 1], 1) });
    return [along(0), along(2), along(4)];
  }

  range(name: string): Range {
    let [least, most] = [Infinity, -Infinity];
    for (const column of this.table.rangesOf(name)) {
      least = Math.min(least, Number(column?.[2 * this.position]));
      most = Math.max(most, Number(column?.[2 * this.position + 1]));
    }
    if (!Number.isFinite(least) || !Number.isFinite(most)) return { min: -Infinity, max: Infinity };
    return { min: least > -ENDLESS ? least : -Infinity, max: most < ENDLESS ? most : Infinity };
  }
}

/**
 * Gives the outline of the domain at each position, if the `index` holds the bounds and field
 * ranges of its `count` domains.
 */
export function readOutlines(
  index: TreeCursor,
  topology: string,
  count: number,
): ((position: number) => Outline) | undefined {
  const entries = index.child('state').child(EXTRAS);
  if (!entries.optional) return undefined;
  const column = (node: TreeCursor, width: number): Column => {
    const numbers = node.optional?.numbers();
    if (!numbers || numbers.length === width * count) return numbers;
    node.warn(`Expected ${width} numbers for each of ${count} domains, so these are ignored.`);
    return undefined;
  };
  const known = new Map<string, Column[]>();
  /** Those of all the fields that have the name. They are read when first asked for. */
  const rangesOf = (name: string): Column[] => {
    if (!known.has(name)) {
      const fields = index
        .child('fields')
        .children.filter(([key, node]) => nameOf(node, key) === name);
      known.set(
        name,
        fields.map(([key]) => column(entries.child('ranges').child(key), 2)),
      );
    }
    return known.get(name)!;
  };
  const bounds = column(entries.child('bounds').child(topology), 6);

  const table = { bounds, rangesOf };
  return (position) => new IndexedOutline(table, position);
}
