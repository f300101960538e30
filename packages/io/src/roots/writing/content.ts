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
