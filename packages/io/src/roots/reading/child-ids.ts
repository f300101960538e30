// Conduit's own example of nested grids, as of 0.9.5, gives every child an id that is one too high.
// It names each window `window_<own id>_<other id>`, so a child's windows show that.
import type { MeshDomain } from '@meshwright/blueprint/internal';
import type { Ties } from '@meshwright/dataset';
import type { MeshSource } from './mesh-source.js';

/** The id that `domain` gives itself in the names of its windows, if they are named so. */
function ownIdIn(domain: MeshDomain, relations: readonly string[]): number | undefined {
  if (domain.topologies.some((name) => domain.hasStoredTies(name))) return undefined;
  for (const set of domain.names('nestsets')) {
    for (const [name, window] of domain.entry('nestsets', set).child('windows').children) {
      const ids = /^window_(\d+)_\d+$/.exec(name);
      if (ids && window.child('domain_type').nearest(relations)) return Number(ids[1]);
    }
  }
  return undefined;
}

/** Whether `mesh` has that fault. No domain but the one at `position` is opened unless it may have. */
export async function miscountsChildren(mesh: MeshSource, position: number): Promise<boolean> {
  if (!mesh.catalog.some((domain) => domain.names('nestsets').length > 0)) return false;
  const named = await mesh.use(position, (domain) => ownIdIn(domain, ['parent', 'child']));
  if (named === undefined) return false;
  const last = mesh.count - 1;
  const [own, stated] = await mesh.use(last, (domain) => [
    ownIdIn(domain, ['parent']),
    domain.state.domainId,
  ]);
  return own === (stated ?? mesh.idAt(last)) + 1;
}

/** `ties` with that fault put right. */
export function withChildrenRecounted(ties: Ties): Ties {
  const nesting = ties.nesting?.map((set) => ({
    ...set,
    windows: set.windows.map((each) =>
      each.relation === 'child' ? { ...each, domainId: each.domainId - 1 } : each,
    ),
  }));
  return { ...ties, nesting };
}
