import { MeshEncoder, type Tree, treeFrom } from '@meshwright/blueprint';
import { type DataSet, mergePartitions, partitionsOf } from '@meshwright/dataset';
import { OptionError, suggestNames } from '@meshwright/types';
import type { FormatWriter } from '../format.js';
import type { Protocol } from '../protocols/protocol.js';
import { splitPath } from '../stores/paths.js';
import type { OutputFile } from '../stores/store.js';
import { FilePlan } from './file-plan.js';

const MESH = 'mesh';

/** The release of Conduit whose files these follow. */
const CONDUIT_VERSION = '0.9.2';

/** How a Blueprint writer lays out its files. */
export interface BlueprintWriterOptions {
  /** Put every domain in the root file. Default: only a lone domain goes there. */
  readonly rootOnly?: boolean;
}

/** The partitions' own ids if those tell them apart, and otherwise their positions. */
function domainIds(partitions: readonly DataSet[]): number[] {
  const ids = partitions.map(({ metadata }) => metadata.domainId ?? -1);
  const usable = ids.every((id) => Number.isSafeInteger(id) && id >= 0);
  return usable && new Set(ids).size === ids.length ? ids : ids.map((_, position) => position);
}

/** Encodes one file's domains at a time, so that no more than those are in memory twice. */
function* filesOf(
  partitions: readonly DataSet[],
  path: string,
  protocol: Protocol,
  fileCount: number,
): Generator<OutputFile> {
  const { folder, name } = splitPath(path);
  const ids = domainIds(partitions);
  const plan = new FilePlan(name, ids, fileCount, protocol.name);
  const encoder = new MeshEncoder();

  let content = new Map<string, Tree>();
  for (const [position, data] of partitions.entries()) {
    const { file, group } = plan.locate(position);
    const domain = encoder.encode(data, ids[position]);
    content.set(group ?? MESH, group ? new Map([[MESH, domain]]) : domain);
    const isLast = position + 1 === ids.length || plan.locate(position + 1).file !== file;
    if (fileCount > 0 && isLast) {
      yield { path: folder + file, content: protocol.encode(content) };
      content = new Map();
    }
  }

  const index = encoder.index(MESH, {
    number_of_domains: BigInt(ids.length),
    ...(!(plan.suitsPrintf && protocol.prefersPrintfIndex) && plan.partitionEntries),
  });
  // The index comes first, so that a text file that is cut off does not pass for a smaller mesh.
  const root = treeFrom({
    blueprint_index: { [MESH]: index },
    protocol: { name: protocol.name, version: CONDUIT_VERSION },
    ...(plan.suitsPrintf && plan.printfEntries),
    ...Object.fromEntries(content),
  });
  yield { path, content: protocol.encode(root) };
}

/**
 * A writer of Blueprint root files and their data files, laid out as Conduit does. The `protocol`
 * option picks among `protocols`, and the first is the default.
 *
 * @example
 * await fileStore().write(blueprintWriter([jsonProtocol])(data, 'run.root', { files: 4 }));
 */
export function blueprintWriter(
  protocols: readonly Protocol[],
  { rootOnly = false }: BlueprintWriterOptions = {},
): FormatWriter {
  return (data, path, { protocol: wanted = protocols[0].name, files }) => {
    const protocol = protocols.find(({ name }) => name === String(wanted).toLowerCase());
    if (!protocol) {
      const names = protocols.map(({ name }) => name);
      const advice = suggestNames(String(wanted), names);
      throw new OptionError(`There is no protocol ${JSON.stringify(wanted)}. ${advice}`);
    }
    if (files !== undefined && !(Number.isInteger(files) && files >= 1)) {
      throw new OptionError(`The number of files is a whole number, 1 or more, not ${files}.`);
    }
    // An index needs a domain to describe, so no partitions become one empty one.
    const partitions = partitionsOf(data).length > 0 ? partitionsOf(data) : [mergePartitions(data)];
    const { length } = partitions;
    const fileCount = rootOnly || length === 1 ? 0 : Math.min(files ?? length, length);
    return filesOf(partitions, path, protocol, fileCount);
  };
}
