// A tolerance is a share of a range over all partitions, so those ranges are found first.
import { componentRanges } from '@meshwright/arrays';
import type { DataSet } from '@meshwright/dataset';
import { geometryOf, varies } from '@meshwright/tessellation/internal';

/** The least and greatest value of each component: of each field by its name, and under `null` of the geometry. */
export type Extents = ReadonlyMap<string | null, number[][]>;

/** Those of one partition, which is on the host. */
export function extentsOf(data: DataSet): Extents {
  const arrays = [
    ...data.fields.filter(varies).map(({ name, values }) => [name, values] as const),
    [null, geometryOf(data)?.values ?? data.points] as const,
  ];
  // Of two fields with one name, the first counts.
  return new Map(
    arrays
      .toReversed()
      .map(([name, values]) => [name, componentRanges(values).map(({ min, max }) => [min, max])]),
  );
}

export function joinExtents(parts: readonly Extents[]): Extents {
  const joined = new Map<string | null, number[][]>();
  for (const [name, ranges] of parts.flatMap((part) => [...part])) {
    const all = joined.get(name) ?? [];
    ranges.forEach(([min, max], c) => {
      const [least, most] = all[c] ?? [min, max];
      all[c] = [Math.min(least, min), Math.max(most, max)];
    });
    joined.set(name, all);
  }
  return joined;
}
