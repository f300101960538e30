import { type DataSet, PartitionedDataSet } from '@meshwright/dataset';
import type { ReadOptions, ReadResult } from '@meshwright/io';
import { DataError, suggestNames } from '@meshwright/types';

/** A VTK file does not name its one mesh and topology, so both go by this. */
const MESH_NAME = 'mesh';

/** The fields to read, over all the files of a mesh. */
export interface FieldChoice {
  /** Default: all. */
  readonly wanted?: ReadonlySet<string>;
  /** The names of all the arrays that were met. */
  readonly offered: Set<string>;
}

/** Reads one domain. */
export type Domain = () => DataSet | Promise<DataSet>;

function unknownName(file: string, kind: string, name: string, known: Iterable<string>): Error {
  return new DataError(
    `${file}: There is no ${kind} ${JSON.stringify(name)}. ${suggestNames(name, known)}`,
  );
}

function chosenIds(file: string, count: number, ids?: readonly number[]): number[] {
  if (!ids) return Array.from({ length: count }, (_, id) => id);
  const missing = ids.find((id) => !(id >= 0 && id < count));
  if (missing === undefined) return [...new Set(ids)].sort((a, b) => a - b);
  const held = ['none', 'only domain 0'][count] ?? `domains 0 to ${count - 1}`;
  throw new DataError(`${file}: There is no domain ${missing}. The file holds ${held}.`);
}

/** Reads those of the domains in `list` that `options` ask for. Their ids are their places. */
export async function readDomains(
  file: string,
  options: ReadOptions,
  list: (choice: FieldChoice) => readonly Domain[] | Promise<readonly Domain[]>,
): Promise<ReadResult> {
  for (const kind of ['mesh', 'topology'] as const) {
    const name = options[kind] ?? MESH_NAME;
    if (name !== MESH_NAME) throw unknownName(file, kind, name, [MESH_NAME]);
  }
  const choice = { wanted: options.fields && new Set(options.fields), offered: new Set<string>() };
  const domains = options.domains?.length === 0 ? [] : await list(choice);
  const partitions: DataSet[] = [];
  for (const domainId of chosenIds(file, domains.length, options.domains)) {
    options.signal?.throwIfAborted();
    const data = await domains[domainId]();
    const metadata = { ...data.metadata, domainId };
    partitions.push(domains.length > 1 ? data.with({ metadata }) : data);
  }
  const unknown = options.fields?.find((name) => !choice.offered.has(name));
  if (unknown !== undefined && partitions.length > 0) {
    throw unknownName(file, 'field', unknown, choice.offered);
  }
  return { data: new PartitionedDataSet(partitions), topologies: [MESH_NAME] };
}
