// What a file says of the mesh as a whole, where a reader would otherwise take something else.
import type { DataSet, DataSetMetadata, WholeMesh } from '@meshwright/dataset';
import { finite, fromText, objectOf, oneOf, toText, wholeNumber } from './forms.js';

/** What an index says of the whole, and of the place that one partition has in it. */
export interface StoredWhole extends Omit<WholeMesh, 'seams'> {
  /** `apart` stands for a mesh whose `seams` are undefined. */
  readonly seams?: WholeMesh['seams'] | 'apart';
  /** Those of the partition's ties. */
  readonly id?: number;
  readonly block?: number;
  /** How many nesting sets it has. */
  readonly nestings?: number;
}

const FORM = objectOf<StoredWhole>({
  seams: oneOf('join', 'keep', 'blocks', 'apart'),
  time: finite,
  cycle: finite,
  id: wholeNumber(),
  block: wholeNumber(),
  nestings: wholeNumber(1),
});

/** A mesh that is being written, with the most partitions that it can have. */
export interface WrittenWhole extends WholeMesh {
  readonly count: number;
}

/** Whether finer levels cover coarser ones in `whole`. */
export function isJoined({ seams }: WholeMesh): boolean {
  return seams === 'join' || seams === 'blocks';
}

/** `data`, with the time and the cycle of `whole` where it has none of its own. */
export function withTimeOf(whole: WholeMesh, data: DataSet): DataSet {
  const { time = whole.time, cycle = whole.cycle } = data.metadata;
  return data.with({ metadata: { ...data.metadata, time, cycle } });
}

/** What has to be stored of `whole` with a partition, in a format whose seams are `usual`. */
export function wholeToStore(
  whole: WrittenWhole,
  own: DataSetMetadata,
  usual: WholeMesh['seams'],
): StoredWhole {
  const isImplied = whole.count > 1 ? whole.seams === usual : whole.seams !== 'keep';
  const differing = (key: 'time' | 'cycle'): number | undefined =>
    Number.isFinite(whole[key]) && whole[key] !== (own[key] ?? whole[key]) ? whole[key] : undefined;
  return {
    seams: isImplied ? undefined : (whole.seams ?? 'apart'),
    time: differing('time'),
    cycle: differing('cycle'),
  };
}

/** The seams of a mesh of which a file says `stored`, if they are otherwise `usual`. */
export function seamsOf({ seams }: StoredWhole, usual: WholeMesh['seams']): WholeMesh['seams'] {
  return seams === 'apart' ? undefined : (seams ?? usual);
}

/** `stored` as one line of ASCII, unless it says nothing. */
export function encodeWhole(stored: StoredWhole): string | undefined {
  const isEmpty = Object.values(stored).every((value) => value === undefined);
  return isEmpty ? undefined : toText(FORM, stored);
}

/** The reverse of {@link encodeWhole}. Throws a `DataError` if `encoded` is malformed. */
export function decodeWhole(encoded: string | undefined): StoredWhole {
  return encoded === undefined ? {} : fromText(FORM, encoded, 'whole');
}
