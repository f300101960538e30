// A group of more than a few children keeps its links in a fractal heap, which a B-tree indexes.
import { BeyondUs, Damage, Fields, type FileBytes } from './file-bytes.js';

const HEAP_HEADER_BYTES = 142;
const TREE_HEADER_BYTES = 34;
/** A node's signature, version and type, and its checksum. */
const [NODE_PREFIX, NODE_OVERHEAD] = [6, 10];
/** No file is large enough for a heap or tree of more levels. */
const MOST_LEVELS = 32;

/** A function that gives the object with a heap id. */
function openHeap(file: FileBytes, address: number): (id: Fields) => Uint8Array {
  const isFiltered = new Fields(file.view(address + 7, 2)).uint(2) > 0;
  if (isFiltered) throw new BeyondUs();
  const header = file.record(address, HEAP_HEADER_BYTES, 'FRHP').skip(106);
  const [width, firstSize, largestDirect] = [header.uint(2), header.uint(8), header.uint(8)];
  const offsetBytes = Math.ceil(header.uint(2) / 8);
  const [root, rootRows] = [header.skip(2).uint(8), header.uint(2)];
  if (width === 0 || firstSize === 0) throw new Damage('a heap has no room');

  return (id) => {
    const isInBlocks = id.uint(1) === 0;
    if (!isInBlocks) throw new BeyondUs();
    let [offset, block, isDirect] = [id.uint(offsetBytes), root, rootRows === 0];
    for (let level = 0; !isDirect; level++) {
      if (level === MOST_LEVELS) throw new Damage('a heap runs in a circle');
      // The blocks of the first two rows are of one size, and each later row's are twice as large.
      let [row, size] = [0, firstSize];
      for (; offset >= width * size; row++) {
        offset -= width * size;
        if (row > 0) size *= 2;
      }
      const entry = row * width + Math.floor(offset / size);
      block = new Fields(file.view(block + 13 + offsetBytes + 8 * entry, 8)).uint(8);
      [offset, isDirect] = [offset % size, size <= largestDirect];
    }
    return file.view(block + offset, id.uint(id.left));
  };
}

function bytesToHold(count: number): number {
  return Math.floor(Math.log2(Math.max(count, 1)) / 8) + 1;
}

/** All the records of a B-tree of version 2, in no order. */
function recordsOf(file: FileBytes, address: number): Uint8Array[] {
  const header = file.record(address, TREE_HEADER_BYTES, 'BTHD').skip(2);
  const [nodeSize, recordSize, depth] = [header.uint(4), header.uint(2), header.uint(2)];
  const [root, rootCount] = [header.skip(2).address(), header.uint(2)];
  if (recordSize === 0 || depth > MOST_LEVELS) throw new Damage('a B-tree has no sense');

  // A pointer's counts are as wide as the most records that there could be below it.
  let most = Math.floor((nodeSize - NODE_OVERHEAD) / recordSize);
  const countBytes = bytesToHold(most);
  const pointerSizes = [0];
  for (let level = 1; level <= depth; level++) {
    const pointer = (pointerSizes[level] = 8 + countBytes + (level > 1 ? bytesToHold(most) : 0));
    const own = Math.floor((nodeSize - NODE_OVERHEAD - pointer) / (recordSize + pointer));
    most = (own + 1) * most + own;
  }

  const records: Uint8Array[] = [];
  const met = new Set<number>();
  const visit = (at: number, count: number, level: number): void => {
    if (met.has(at)) throw new Damage('a B-tree runs in a circle');
    met.add(at);
    const length = NODE_PREFIX + count * recordSize + (count + 1) * pointerSizes[level];
    const node = file.record(at, length, level > 0 ? 'BTIN' : 'BTLF').skip(2);
    for (let n = 0; n < count; n++) records.push(node.take(recordSize));
    for (let n = 0; level > 0 && n <= count; n++) {
      const pointer = new Fields(node.take(pointerSizes[level]));
      visit(pointer.uint(8), pointer.uint(countBytes), level - 1);
    }
  };
  if (root !== undefined) visit(root, rootCount, depth);
  return records;
}

/** Each link message, with the hash that its name should have. */
export function denseLinks(
  file: FileBytes,
  heap: number,
  nameIndex: number,
): [Uint8Array, number][] {
  const objectAt = openHeap(file, heap);
  return recordsOf(file, nameIndex).map((bytes) => {
    const record = new Fields(bytes);
    const hash = record.uint(4);
    return [objectAt(record), hash];
  });
}
