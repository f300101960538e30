import type { MeshDomain } from '@meshwright/blueprint';
import { DataError, suggestNames } from '@meshwright/types';

/** One mesh in a set of files, whose domains are opened one at a time. */
export interface MeshSource {
  readonly count: number;
  /** Between them, these name every topology and field, and none needs another file opened. */
  readonly catalog: readonly MeshDomain[];
  idAt(position: number): number;
  /** The domain, which is good until the next call. */
  open(position: number): Promise<MeshDomain>;
  close(): Promise<void>;
}

/** The error for a name that the caller asked for, but that `file` does not have. */
export function unknownName(
  file: string | undefined,
  what: string,
  name: string,
  known: Iterable<string>,
): DataError {
  const advice = suggestNames(name, known);
  return new DataError(`${file}: There is no ${what} ${JSON.stringify(name)}. ${advice}`);
}
