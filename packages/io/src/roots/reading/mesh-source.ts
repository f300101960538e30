import type { MeshDomain, TreeCursor } from '@meshwright/blueprint/internal';
import { DataError } from '@meshwright/types';
import { suggestNames } from '@meshwright/types/internal';

/** One mesh in a set of files, whose domains are opened one at a time. */
export interface MeshSource {
  readonly name: string;
  /** Its entry in the `blueprint_index`, if the file has one. */
  readonly index?: TreeCursor;
  readonly count: number;
  /** Between them, these name every topology and field, and none needs another file opened. */
  readonly catalog: readonly MeshDomain[];
  idAt(position: number): number;
  /**
   * Lends out a domain, and the tree that the index's paths start from.
   *
   * @param readsAhead - Says that all of it will be used, and that the caller has other work meanwhile.
   */
  use<Result>(
    position: number,
    action: (domain: MeshDomain, top: TreeCursor) => Result,
    readsAhead?: boolean,
  ): Promise<Result>;
  /** The names at the top of the root file under which its domains lie. */
  homes(): Set<string>;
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
