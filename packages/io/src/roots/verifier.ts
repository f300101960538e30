import type { Verification } from '@meshwright/blueprint';
import { checkDomains, MeshCheck, Problems, SECTIONS } from '@meshwright/blueprint/internal';
import type { ReadOptions } from '../format.js';
import type { Protocol } from '../protocols/protocol.js';
import { openSource } from '../stores/sources.js';
import type { Store } from '../stores/store.js';
import { untilAborted } from './pacing.js';
import { unknownName } from './reading/mesh-source.js';
import { type OpenOptions, RootFile } from './reading/root-file.js';
import { selectDomains } from './reading/selection.js';

/** What to verify. Default: every domain of every mesh. */
export type VerifyOptions = OpenOptions & Pick<ReadOptions, 'mesh' | 'domains'>;

/** After this many domains that cannot be opened, the index is at fault. */
const MOST_UNOPENED = 1000;

async function checkIndexed(
  root: RootFile,
  name: string,
  problems: Problems,
  { domains, signal }: VerifyOptions,
): Promise<void> {
  const index = root.top.child('blueprint_index').child(name);
  for (const section of SECTIONS) {
    for (const [, entry] of index.child(section).children)
      problems.check(entry, () => entry.child('path').string());
  }
  const mesh = problems.check(index, () => root.mesh(name));
  if (!mesh) return;
  problems.check(index, () => index.child('topologies').object());

  const check = new MeshCheck(problems);
  let unopened = 0;
  for await (const position of untilAborted(selectDomains(mesh, root.path, domains), signal)) {
    if (problems.isFull || unopened >= MOST_UNOPENED) return;
    try {
      const id = mesh.idAt(position);
      await mesh.use(position, (domain, top) => {
        check.add(domain, id);
        if (problems.check(top, () => domain.topologies)?.length === 0)
          top.warn(`Domain ${id} holds no mesh.`);
      });
    } catch (error) {
      problems.note(error, { file: root.path });
      unopened++;
    }
  }
  check.checkSeams();
  if (!domains && unopened === 0 && mesh.count > 0) check.finish(index);
}

/**
 * Every problem with the Blueprint file at `path` and those that it names. Only one domain is in
 * memory at a time. It rejects if there is no file at `path`, or none of the mesh or domain asked for.
 *
 * @example
 * const { valid, problems } = await verifyBlueprintFile(fileStore(), 'run.root', [jsonProtocol]);
 */
export async function verifyBlueprintFile(
  store: Store,
  path: string,
  protocols: readonly Protocol[],
  options: VerifyOptions = {},
): Promise<Verification> {
  await (await openSource(store, path)).close();
  const problems = new Problems();
  const root = await RootFile.open(store, path, protocols, options, problems.warn).catch(
    (error: unknown) => problems.note(error, { file: path }),
  );
  if (!root) return problems.result;
  try {
    const { mesh, domains } = options;
    if (mesh !== undefined && !root.meshNames.includes(mesh))
      throw unknownName(path, 'mesh', mesh, root.meshNames);
    for (const name of mesh === undefined ? root.meshNames : [mesh]) {
      const nodes = root.bare?.get(name);
      if (!nodes) await checkIndexed(root, name, problems, options);
      else
        checkDomains(
          domains ? selectDomains(root.mesh(name), path, domains).map((at) => nodes[at]) : nodes,
          problems,
        );
    }
    return problems.result;
  } finally {
    await root.close();
  }
}
