// Each domain's bounds and field ranges, for the index. A reader can then tell which domains it needs.
import { componentArray, componentRanges } from '@meshwright/arrays';
import { isMeshwrightError, type TypedArray } from '@meshwright/types';
import { isTypedArray } from '@meshwright/types/internal';
import type { TreeCursor } from '../../tree/cursor.js';
import type { Entries, TreeLiteral } from '../../tree/tree-from.js';
import { readCoordset } from '../reading/coordset.js';
import { valuesNodeOf } from '../reading/field.js';
import { ENDLESS } from '../reading/outlines.js';

/** Pairs of least and greatest: three for each topology, and one for each field, by their keys. */
export type DomainOutline = Record<'bounds' | 'ranges', Map<string, number[]>>;

/** The least and greatest in all of `arrays`. Infinities count, and NaN does not. */
function extremes(arrays: readonly TypedArray[]): number[] {
  let [least, most] = [Infinity, -Infinity];
  for (const array of arrays) {
    for (let at = 0; at < array.length; at++) {
      const value = Number(array[at]);
      if (value < least) least = value;
      if (value > most) most = value;
    }
  }
  return [least, most];
}

function boundsOf(coordset: TreeCursor): number[] | undefined {
  try {
    const { points, dimensions } = readCoordset(coordset);
    return [0, 1, 2].flatMap((axis) => {
      if (axis >= points.type.width) return [0, 0];
      if (!dimensions) return extremes([componentArray(points, axis).toTypedArray()]);
      const { min, max } = componentRanges(points)[axis];
      return [min, max];
    });
  } catch (error) {
    if (isMeshwrightError(error)) return undefined;
    throw error;
  }
}

/** Curved cells and finite-element fields can go beyond their stored numbers, so they are left out. */
export function outlineOf(domain: TreeCursor): DomainOutline {
  const outline: DomainOutline = { bounds: new Map(), ranges: new Map() };
  for (const [key, topology] of domain.child('topologies').children) {
    const { tree: coordset } = topology.child('coordset');
    if (topology.has('grid_function') || typeof coordset !== 'string') continue;
    const bounds = boundsOf(domain.child('coordsets').child(coordset));
    if (bounds) outline.bounds.set(key, bounds);
  }
  for (const [key, field] of domain.child('fields').children) {
    const values = valuesNodeOf(field);
    const arrays = isTypedArray(values.tree)
      ? [values.tree]
      : values.children.map(([, c]) => c.tree);
    if (!field.has('basis') && arrays.length > 0 && arrays.every(isTypedArray))
      outline.ranges.set(key, extremes(arrays));
  }
  return outline;
}

/** One array for each key, with `width` numbers for each domain. */
function columns(rows: readonly Map<string, number[]>[], width: number): TreeLiteral | undefined {
  const keys = new Set(rows.flatMap((row) => [...row.keys()]));
  const column = (key: string): Float64Array =>
    Float64Array.from({ length: width * rows.length }, (_, at) => {
      const value = rows[Math.floor(at / width)].get(key)?.[at % width];
      return Math.max(-ENDLESS, Math.min(value ?? (at % 2 ? ENDLESS : -ENDLESS), ENDLESS));
    });
  return keys.size > 0 ? new Map([...keys].map((key) => [key, column(key)])) : undefined;
}

/** The entries that `readOutlines` reads, if there is anything to say. */
export function outlineEntries(outlines: readonly DomainOutline[]): Entries | undefined {
  const bounds = columns(
    outlines.map((outline) => outline.bounds),
    6,
  );
  const ranges = columns(
    outlines.map((outline) => outline.ranges),
    2,
  );
  return (bounds ?? ranges) ? { bounds, ranges } : undefined;
}
