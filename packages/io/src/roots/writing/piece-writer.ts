import type { Tree } from '@meshwright/blueprint';
import {
  IndexBuilder,
  type IndexPart,
  MeshEncoder,
  type WrittenWhole,
} from '@meshwright/blueprint/internal';
import type { WriteOptions } from '../../format.js';
import type { PieceFormat, PieceWriter } from '../../pieces.js';
import type { WritableProtocol } from '../../protocols/protocol.js';
import { treeFiles } from '../../protocols/tree-files.js';
import { splitPath } from '../../stores/paths.js';
import type { OutputFile } from '../../stores/store.js';
import { fileOfDomain } from '../patterns.js';
import { FilePlan } from './file-plan.js';
import { layoutOf } from './layout.js';
import { indexFiles } from './output-files.js';
import { MESH } from './writer.js';

/** What one process has written. */
interface Entry {
  readonly ids: number[];
  /** The number of each domain's file, if domains share files. */
  readonly files: number[];
  readonly index: IndexPart;
}

function pieceWriter(
  path: string,
  protocol: WritableProtocol,
  whole: WrittenWhole,
  fileCount: number,
  options: WriteOptions,
): PieceWriter<string | undefined, Entry> {
  const { count } = whole;
  const { folder, name } = splitPath(path);
  const groupOf =
    fileCount < count ? (position: number) => fileOfDomain(position, count, fileCount) : undefined;
  const planOf = (ids: number[], files: number[], dataFolder?: string): FilePlan =>
    groupOf
      ? new FilePlan(name, ids, fileCount, protocol.name, files, dataFolder)
      : new FilePlan(name, ids, ids.length, protocol.name, undefined, dataFolder);

  const [encoder, builder] = [
    new MeshEncoder(options, whole),
    new IndexBuilder({ outlines: true }),
  ];
  const [ids, files]: number[][] = [[], []];
  let open: { file: string; groups: Map<string, Tree> } | undefined;
  const close = (): OutputFile[] => {
    const closed = open ? treeFiles(open.groups, folder + open.file, protocol) : [];
    open = undefined;
    return closed;
  };

  return {
    groupOf,
    before: {
      of: 'first',
      survey: ({ metadata }) => metadata.name,
      begin: ([first]) => encoder.nameTopology(first),
    },
    *add(data, { id, position }) {
      const number = groupOf?.(position) ?? position;
      const { file, group } = planOf([id], [number]).locate(0);
      if (file !== open?.file) yield* close();
      const tree = encoder.encode(data, id);
      builder.add(tree);
      ids.push(id);
      files.push(number);
      const meshes = new Map([[MESH, tree]]);
      if (group) (open ??= { file, groups: new Map() }).groups.set(group, meshes);
      else yield* treeFiles(meshes, folder + file, protocol);
    },
    end: () => ({ files: close(), entry: { ids, files, index: builder.part } }),
    index(entries) {
      const all = new IndexBuilder({ outlines: true });
      for (const { index } of entries) all.join(index);
      const [allIds, allFiles] = [entries.flatMap((e) => e.ids), entries.flatMap((e) => e.files)];
      const meshes = [{ key: MESH, builder: all, ids: allIds, positions: [...allIds.keys()] }];
      return indexFiles(path, { meshes, extras: [], protocol, hasDataFiles: true }, (dataFolder) =>
        planOf(allIds, allFiles, dataFolder),
      );
    },
  };
}

/** As `blueprintFiles`, but for streams: it writes each domain as it comes. */
export function blueprintPieces(protocols: readonly WritableProtocol[]): PieceFormat {
  return (path, options, whole) => {
    const { protocol, fileCount: filesFor } = layoutOf(protocols, options);
    const fileCount = filesFor(whole.count);
    return whole.count > 1 && fileCount > 0
      ? pieceWriter(path, protocol, whole, fileCount, options)
      : undefined;
  };
}
