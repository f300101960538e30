import type { Tree } from '@meshwright/blueprint';
import { childrenOf, IndexBuilder, Keys } from '@meshwright/blueprint/internal';
import { logger } from '@meshwright/log';
import type { WritableProtocol } from '../../protocols/protocol.js';
import { treeFiles } from '../../protocols/tree-files.js';
import { splitPath } from '../../stores/paths.js';
import type { OutputFile } from '../../stores/store.js';
import { untilAborted } from '../pacing.js';
import { ROOT_KEYS } from '../root-keys.js';
import type { BlueprintContent } from './content.js';
import { FilePlan } from './file-plan.js';
import type { Layout } from './layout.js';
import { rootTree, withoutEmptyObjects, type WrittenMesh } from './root-tree.js';

const log = logger('io');

function addUnknown(target: Map<string, Tree>, entries: Iterable<readonly [string, Tree]>): void {
  for (const [name, entry] of entries) {
    if (!target.has(name)) target.set(name, entry);
    else
      log.warning(`The entry ${JSON.stringify(name)} is left out: the new files need that name.`);
  }
}

/** What a root file holds. */
interface Root {
  readonly meshes: readonly WrittenMesh[];
  /** Entries beside the index. */
  readonly extras: readonly (readonly [string, Tree])[];
  readonly protocol: WritableProtocol;
  readonly hasDataFiles: boolean;
}

/** The root at `path`, and any file that its protocol puts beside it. */
export function indexFiles(
  path: string,
  { meshes, extras, protocol, hasDataFiles }: Root,
  planFor: (dataFolder?: string) => FilePlan,
): OutputFile[] {
  const rootProtocol = (hasDataFiles && protocol.rootProtocol) || protocol;
  const filesFor = (each: FilePlan): OutputFile[] => {
    // The index comes first, so that a text file that is cut off does not pass for a smaller mesh.
    const root = new Map(childrenOf(rootTree(meshes, each, protocol)));
    addUnknown(root, extras);
    return treeFiles(
      protocol.prefersPrintfIndex ? withoutEmptyObjects(root) : root,
      path,
      rootProtocol,
    );
  };
  const plan = planFor();
  const files = filesFor(plan);
  const detour = {
    folder: plan.folder,
    content: (spare: string) => filesFor(planFor(spare))[0].content,
  };
  return hasDataFiles ? files.with(-1, { ...files.at(-1)!, detour }) : files;
}

/** Gathers one file's domains at a time, so that no more than those are in memory. The root is last. */
export async function* rootFiles(
  content: BlueprintContent,
  path: string,
  { protocol, signal, ...layout }: Layout,
): AsyncGenerator<OutputFile> {
  const { folder, name } = splitPath(path);
  // Domains of several meshes that have one id share a group.
  const ids = [...new Set(content.meshes.flatMap((mesh) => mesh.ids))];
  const positionOf = new Map(ids.map((id, position) => [id, position]));
  const keys = new Keys();
  for (const key of ROOT_KEYS) keys.for(`root ${key}`, key);
  const meshes = content.meshes.map((mesh) => ({
    ...mesh,
    key: keys.for(`mesh ${mesh.name}`, mesh.name),
    builder: new IndexBuilder({ outlines: mesh.ids.length > 1 }),
    positions: mesh.ids.map((id) => positionOf.get(id)!),
    own: new Map(mesh.ids.map((id, position) => [id, position])),
  }));
  const fileCount = layout.fileCount(ids.length);
  const planFor = (dataFolder?: string): FilePlan =>
    new FilePlan(name, ids, fileCount, protocol.name, undefined, dataFolder);
  const plan = planFor();

  let held = new Map<string, Tree>();
  for await (const [position, id] of untilAborted(ids.entries(), signal)) {
    const { file, group } = plan.locate(position);
    const entries = group ? new Map<string, Tree>() : held;
    if (group) held.set(group, entries);
    const beside = new Map<string, Tree>();
    for (const mesh of meshes.filter(({ own }) => own.has(id))) {
      const domain = await mesh.domainAt(mesh.own.get(id)!);
      mesh.builder.add(domain.tree);
      entries.set(mesh.key, domain.tree);
      for (const [key, entry] of domain.beside ?? []) beside.set(key, entry);
    }
    addUnknown(entries, beside);
    if (fileCount > 0 && (position + 1 === ids.length || plan.locate(position + 1).file !== file)) {
      yield* treeFiles(held, folder + file, protocol);
      held = new Map();
    }
  }

  const extras = [...held, ...(content.extras ?? [])];
  yield* indexFiles(path, { meshes, extras, protocol, hasDataFiles: fileCount > 0 }, planFor);
}
