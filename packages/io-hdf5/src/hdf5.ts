import type { WritableProtocol } from '@meshwright/io';
import { SIGNATURE } from './layout.js';
import { openHdf5 } from './read.js';
import { encodeHdf5 } from './write.js';

const SMALLEST_USER_BLOCK = 512;

/**
 * Conduit's `hdf5` protocol. An open file reads only the groups and datasets that are asked for.
 * The HDF5 library itself is loaded only for files that may need it.
 *
 * @example
 * const tree = await decodeTree(bytes, hdf5Protocol);
 */
export const hdf5Protocol: WritableProtocol = {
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
