import type { TreeCursor } from '@meshwright/blueprint/internal';
import { LimitError, type TypedArray } from '@meshwright/types';
import { fileOfDomain, fillPartitionPattern, fillPrintf } from '../patterns.js';

const MAX_DOMAINS = 10_000_000;

/** Where an index says that a mesh's domains lie. Nothing is worked out until it is asked for. */
export interface DomainLayout {
  readonly count: number;
  idAt(position: number): number;
  /** The file as the index spells it, and the path of the domain's tree in it. */
  locate(position: number): { file: string; path: string };
}

function readDomainCount(node: TreeCursor): number {
  const count = node.count();
  if (count <= MAX_DOMAINS) return count;
  const { file, at } = node.place;
  throw new LimitError(`${file}: ${at}: A mesh has at most ${MAX_DOMAINS} domains, not ${count}.`);
}

function partitionLayout(state: TreeCursor): DomainLayout {
  const [pattern, map] = [state.child('partition_pattern'), state.child('partition_map')];
  const columns = new Map<string, TypedArray>(
    map.names.map((key) => [key, map.child(key).numbers()]),
  );
  const count = columns.get('domain')?.length ?? readDomainCount(state.child('number_of_domains'));
  const declared = state.child('number_of_domains').optional?.count() ?? count;
  // With gaps, some writers count the ids that are not used as well.
  if (declared > count && !columns.get('domain')?.some((id) => id >= declared - 1)) {
    throw map.child('domain').error(`Expected ${declared} domains, but found ${count}.`);
  }
  for (const [key, { length }] of columns) {
    if (length === count) continue;
    throw map.child(key).error(`Expected ${count} entries, one a domain, but found ${length}.`);
  }

  if (columns.get('domain')?.some((id) => !Number.isSafeInteger(Number(id)))) {
    throw map.child('domain').error('Expected whole numbers.');
  }

  const valueAt = (key: string, position: number): number | undefined => {
    const column = columns.get(key);
    if (column) return Number(column[position]);
    return key === 'domain' ? position : undefined;
  };
  return {
    count,
    idAt: (position) => valueAt('domain', position)!,
    locate(position) {
      const filled = fillPartitionPattern(pattern, (key) => valueAt(key, position));
      const colon = filled.lastIndexOf(':');
      if (colon < 0) return { file: filled, path: '' };
      return { file: filled.slice(0, colon), path: filled.slice(colon + 1) };
    },
  };
}

function printfLayout(root: TreeCursor, state: TreeCursor): DomainLayout {
  const filePattern = root.child('file_pattern').string();
  const treePattern = root.child('tree_pattern').optional?.string() ?? '';
  const trees = root.child('number_of_trees');
  const count = readDomainCount(state.child('number_of_domains').optional ?? trees);
  const treeCount = Math.max(count, trees.optional?.count() ?? 0);
  const fileCount = root.child('number_of_files').optional?.count() || treeCount;
  return {
    count,
    idAt: (position) => position,
    locate: (position) => ({
      file: fillPrintf(filePattern, fileOfDomain(position, treeCount, fileCount)),
      path: fillPrintf(treePattern, position),
    }),
  };
}

/** The layout of the mesh whose entry in the index of `root` is `index`. */
export function readDomainLayout(root: TreeCursor, index: TreeCursor): DomainLayout {
  const state = index.child('state');
  const layout = state.has('partition_pattern')
    ? partitionLayout(state)
    : printfLayout(root, state);
  for (const position of layout.count > 1 ? [1, layout.count - 1] : []) {
    const [first, other] = [layout.locate(0), layout.locate(position)];
    if (first.file === other.file && first.path === other.path) {
      throw state.error(`There are ${layout.count} domains, but the index gives them one place.`);
    }
  }
  return layout;
}
