import { isMaterialFieldName } from '@meshwright/blueprint/internal';
import { DataError } from '@meshwright/types';
import { type MeshSource, unknownName } from './mesh-source.js';

export function topologiesOf({ catalog }: MeshSource): string[] {
  return [...new Set(catalog.flatMap((domain) => domain.topologies))];
}

export function fieldsOf({ catalog }: MeshSource, topology: string): Set<string> {
  const holders = catalog.filter((domain) => domain.topologies.includes(topology));
  return new Set(holders.flatMap((domain) => domain.fieldsOf(topology)));
}

/** Domains may be asked for one at a time, so each mesh's ids are looked through only once. */
const indexed = new WeakMap<MeshSource, Map<number, number[]>>();

function positionsById(mesh: MeshSource): Map<number, number[]> {
  const known = indexed.get(mesh);
  if (known) return known;
  const byId = new Map<number, number[]>();
  for (let position = 0; position < mesh.count; position++) {
    const id = mesh.idAt(position);
    if (!byId.has(id)) byId.set(id, []);
    byId.get(id)!.push(position);
  }
  indexed.set(mesh, byId);
  return byId;
}

/** The positions of the domains with `ids`, or of all, in the order of the file. */
export function selectDomains(mesh: MeshSource, file: string, ids?: readonly number[]): number[] {
  if (!ids) return Array.from({ length: mesh.count }, (_, position) => position);
  const byId = positionsById(mesh);
  const positions = [...new Set(ids)].flatMap((id) => {
    if (byId.has(id)) return byId.get(id)!;
    const known = [...byId.keys()];
    const shown = known.length > 12 ? [...known.slice(0, 10), '…', known.at(-1)] : known;
    throw new DataError(`${file}: There is no domain ${id}. The ids are ${shown.join(', ')}.`);
  });
  return positions.sort((a, b) => a - b);
}

/** The first topology of the highest dimension. Only domains can tell, and each may lack some. */
export async function defaultTopology(
  mesh: MeshSource,
  positions: readonly number[],
  signal?: AbortSignal,
): Promise<string> {
  const names = topologiesOf(mesh);
  if (names.length === 1) return names[0];
  const dimensions = new Map<string, number>();
  for (const position of positions) {
    if (dimensions.size === names.length) break;
    signal?.throwIfAborted();
    await mesh.use(position, (domain) => {
      for (const name of domain.topologies) {
        if (!dimensions.has(name)) dimensions.set(name, domain.dimensionOf(name));
      }
    });
  }
  const dimensionOf = (name: string): number => dimensions.get(name) ?? -1;
  return names.reduce((best, name) => (dimensionOf(name) > dimensionOf(best) ? name : best));
}

/** Refuses any of `names` that cannot be a field of `topology`. */
export function checkFields(
  mesh: MeshSource,
  file: string,
  topology: string,
  names: readonly string[],
): void {
  const known = fieldsOf(mesh, topology);
  const name = names.find(
    (each) => !known.has(each) && !mesh.catalog.some((domain) => isMaterialFieldName(domain, each)),
  );
  if (name === undefined) return;
  const home = topologiesOf(mesh).find((other) => fieldsOf(mesh, other).has(name));
  if (home === undefined) throw unknownName(file, 'field', name, known);
  const [field, actual, chosen] = [name, home, topology].map((each) => JSON.stringify(each));
  throw new DataError(`${file}: The field ${field} is on the topology ${actual}, not ${chosen}.`);
}
