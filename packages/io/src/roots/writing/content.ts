import type { Tree, TreeObject } from '@meshwright/blueprint';

/** One domain to be written. */
export interface DomainContent {
  readonly tree: Tree;
  /** Entries that go beside it in its group. */
  readonly beside?: TreeObject;
}

/** One mesh to be written, whose domains are asked for one at a time. */
export interface MeshContent {
  readonly name: string;
  readonly ids: readonly number[];
  domainAt(position: number): DomainContent | Promise<DomainContent>;
  /** An earlier index, whose entries are kept where the new one has none of the name. */
  readonly index?: Tree;
}

/** All that goes into a root file and its data files. */
export interface BlueprintContent {
  readonly meshes: readonly MeshContent[];
  /** Further entries for the top of the root. */
  readonly extras?: TreeObject;
}

/** The domains' own ids if those tell them apart, and otherwise their positions. */
export function usableIds(ids: readonly (number | undefined)[]): readonly number[] {
  const areWhole = ids.every((id): id is number => Number.isSafeInteger(id) && id! >= 0);
  return areWhole && new Set(ids).size === ids.length ? ids : ids.map((_, position) => position);
}
