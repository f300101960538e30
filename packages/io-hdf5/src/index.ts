import type { Protocol } from '@meshwright/io';
import { openHdf5 } from './read.js';
import { encodeHdf5 } from './write.js';

const SIGNATURE = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];
const SMALLEST_USER_BLOCK = 512;

/**
 * Conduit's `hdf5` protocol. An open file reads only the groups and datasets that are asked for.
 * The HDF5 library itself is loaded on first use.
 *
 * @example
 * const tree = await readTree(bytes, hdf5Protocol);
 */
export const hdf5Protocol: Protocol = {
  name: 'hdf5',
  aliases: ['conduit_hdf5'],
  async recognizes(source) {
    // The signature may follow a block of the user's own, whose size is a power of two.
    for (let at = 0; at < source.size; at = Math.max(2 * at, SMALLEST_USER_BLOCK)) {
      const bytes = await source.read(at, SIGNATURE.length);
      const isWhole = at === 0 || bytes.length === SIGNATURE.length;
      if (isWhole && bytes.every((byte, index) => byte === SIGNATURE[index])) return true;
    }
    return false;
  },
  open: openHdf5,
  encode: encodeHdf5,
};
