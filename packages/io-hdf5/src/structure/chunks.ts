import { mostBytesIn } from '../layout.js';
import { Damage, Fields, type FileBytes } from './file-bytes.js';

const NODE_PREFIX = 24;

/**
 * The library allocates what a chunk's index says before it looks at the file, and an index of
 * version 1 has no checksum. So the sizes in one are checked here first.
 *
 * @param layout - A chunked layout message of version 3, after its class.
 */
export function checkChunks(file: FileBytes, layout: Fields): void {
  const [rank, root] = [layout.uint(1), layout.address()];
  const chunkBytes = Array.from({ length: rank }, () => layout.uint(4)).reduce((a, b) => a * b, 1);
  if (chunkBytes > mostBytesIn(file.source.size, true)) throw new Damage('a chunk is too large');

  const keyBytes = 8 + 8 * rank;
  const nodes = new Set(root === undefined ? [] : [root]);
  for (const address of nodes) {
    const prefix = new Fields(file.view(address, NODE_PREFIX), 5);
    const [level, count] = [prefix.uint(1), prefix.uint(2)];
    const entries = new Fields(file.view(address + NODE_PREFIX, count * (keyBytes + 8)));
    while (entries.left > 0) {
      const [size, child] = [entries.uint(4), entries.skip(keyBytes - 4).uint(8)];
      if (level === 0) file.checkExtent(child, size);
      else if (nodes.has(child)) throw new Damage('a B-tree runs in a circle');
      else nodes.add(child);
    }
  }
}
