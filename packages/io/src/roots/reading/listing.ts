import { readOutlines } from '@meshwright/blueprint/internal';
import type { DataSet, PartitionListing } from '@meshwright/dataset';
import { checkedSeams, GLOBAL_IDS } from '@meshwright/dataset/internal';
import { logger } from '@meshwright/log';
import { FormatError } from '@meshwright/types';
import type { ReadOptions } from '../../format.js';
import { type MeshSource, unknownName } from './mesh-source.js';
import { DomainSeams } from './seams.js';
import {
  checkFields,
  defaultTopology,
  fieldsOf,
  selectDomains,
  topologiesOf,
} from './selection.js';

const log = logger('io');

/** The fields of the first domain with those of its materials, which only a domain can name. */
function everyField(mesh: MeshSource, topology: string): Promise<string[]> {
  return mesh.use(0, (domain) =>
    domain.topologies.includes(topology)
      ? domain
          .toDataSet(topology, { materials: true, seams: 'keep' })
          .fields.map(({ name }) => name)
      : [],
  );
}

/** The chosen domains of a mesh. A data file is opened only if the topology has to be found out. */
export async function listDomains(
  mesh: MeshSource,
  file: string,
  selection: ReadOptions,
  readsAhead = false,
): Promise<PartitionListing> {
  const { fields, materials, domains, signal } = selection;
  const seams = checkedSeams(selection.seams);
  const named = fields?.filter((name) => name !== GLOBAL_IDS);
  const topologies = topologiesOf(mesh);
  if (topologies.length === 0) throw new FormatError('The mesh has no topology.', { file });
  const positions = selectDomains(mesh, file, domains);
  const topology = selection.topology ?? (await defaultTopology(mesh, positions, signal));
  if (!topologies.includes(topology)) throw unknownName(file, 'topology', topology, topologies);
  if (named) checkFields(mesh, file, topology, named);
  const meeting = new DomainSeams(mesh, file, positions, selection);

  async function load(
    position: number,
    needed?: ReadonlySet<string>,
  ): Promise<DataSet | undefined> {
    const domainId = mesh.idAt(position);
    await meeting.prepare(position);
    return mesh.use(
      position,
      (domain) => {
        const own = domain.topologies;
        if (own.length === 0) log.warning(`${file}: Domain ${domainId} holds no mesh.`);
        if (!own.includes(topology)) return void meeting.addEmpty(position, domainId);
        const data = domain.toDataSet(topology, { fields, materials, needed, seams });
        const metadata = { ...data.metadata, domainId };
        return meeting.add(position, domain, topology, data.with({ metadata }));
      },
      readsAhead && !fields && !needed,
    );
  }

  /** Any one domain may lack a topology or field, but what the index lists must be somewhere. */
  async function verifyNames(
    found?: ReadonlySet<string>,
    needed?: ReadonlySet<string>,
  ): Promise<void> {
    if (domains || mesh.count === 0) return;
    const absent = (what: string, name: string): string =>
      `The ${what} ${JSON.stringify(name)} is listed, but no domain has values for it.`;
    if (!found) throw new FormatError(absent('topology', topology), { file });
    const listed = fieldsOf(mesh, topology);
    for (const name of named ?? listed) {
      if (needed?.has(name) === false) continue;
      if (found.has(name) || [...found].some((each) => each.startsWith(`${name}/`))) continue;
      if (!listed.has(name))
        throw unknownName(file, 'field', name, await everyField(mesh, topology));
      log.warning(`${file}: ${absent('field', name)}`);
    }
  }

  const { whole } = mesh.catalog[0];
  return {
    ...whole,
    seams: seams ?? whole.seams,
    topologies,
    fieldNames: () => named ?? fieldsOf(mesh, topology),
    listsAllFields: !materials,
    get hasBasisFields() {
      return mesh.catalog.some((domain) =>
        domain.names('fields').some((key) => domain.entry('fields', key).has('basis')),
      );
    },
    partitions(needed) {
      const outlineAt = mesh.index && readOutlines(mesh.index, topology, mesh.count);
      return positions.map((position) => ({
        id: mesh.idAt(position),
        outline: outlineAt?.(position),
        load: () => load(position, needed),
      }));
    },
    claims: () => meeting.claims,
    verify(found, needed, claims) {
      meeting.verify(claims);
      return verifyNames(found, needed);
    },
  };
}
