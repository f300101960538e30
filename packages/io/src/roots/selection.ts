import { DataError } from '@meshwright/types';
import { type MeshSource, unknownName } from './mesh-source.js';

export function topologiesOf({ catalog }: MeshSource): string[] {
  return [...new Set(catalog.flatMap((domain) => domain.topologies))];
}

export function fieldsOf({ catalog }: MeshSource, topology: string): Set<string> {
  const holders = catalog.filter((domain) => domain.topologies.includes(topology));
  return new Set(holders.flatMap((domain) => domain.fieldsOf(topology)));
}

/** The positions of the domains with `ids`, or of all, in the order of the file. */
export function selectDomains(mesh: MeshSource, file: string, ids?: readonly number[]): number[] {
  const all = Array.from({ length: mesh.count }, (_, position) => position);
  if (!ids) return all;
  const known = all.map((position) => mesh.idAt(position));
  const [present, wanted] = [new Set(known), new Set(ids)];
  for (const id of wanted) {
    if (present.has(id)) continue;
    const shown = known.length > 12 ? [...known.slice(0, 10), '…', known.at(-1)] : known;
    throw new DataError(`${file}: There is no domain ${id}. The ids are ${shown.join(', ')}.`);
  }
  return all.filter((position) => wanted.has(known[position]));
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
    const domain = await mesh.open(position);
    for (const name of domain.topologies) {
      if (!dimensions.has(name)) dimensions.set(name, domain.dimensionOf(name));
    }
  }
  const dimensionOf = (name: string): number => dimensions.get(name) ?? -1;
  return names.reduce((best, name) => (dimensionOf(name) > dimensionOf(best) ? name : best));
}

/** Refuses any of `names` that is not a field of `topology`. */
export function checkFields(
  mesh: MeshSource,
  file: string,
  topology: string,
  names: readonly string[],
): void {
  const known = fieldsOf(mesh, topology);
  const name = names.find((each) => !known.has(each));
  if (name === undefined) return;
  const home = topologiesOf(mesh).find((other) => fieldsOf(mesh, other).has(name));
  if (home === undefined) throw unknownName(file, 'field', name, known);
  const [field, actual, chosen] = [name, home, topology].map((each) => JSON.stringify(each));
  throw new DataError(`${file}: The field ${field} is on the topology ${actual}, not ${chosen}.`);
}
