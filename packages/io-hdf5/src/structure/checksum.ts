function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** The little-endian word at `at`, with zeros beyond the end. */
function wordAt(bytes: Uint8Array, at: number): number {
  if (at + 4 <= bytes.length)
    return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  let word = 0;
  for (let n = bytes.length - 1; n >= at; n--) word = (word << 8) | bytes[n];
  return word;
}

const MIXING_TURNS = [4, 6, 8, 16, 19, 4];
const FINAL_TURNS = [14, 11, 25, 16, 4, 14, 24];

/** Bob Jenkins's lookup3 hash, which HDF5 uses for checksums and for names. */
export function checksum(bytes: Uint8Array): number {
  let a = (0xdeadbeef + bytes.length) | 0;
  let [b, c] = [a, a];
  for (let at = 0; at < bytes.length; at += 12) {
    a = (a + wordAt(bytes, at)) | 0;
    b = (b + wordAt(bytes, at + 4)) | 0;
    c = (c + wordAt(bytes, at + 8)) | 0;
    // Each round changes the three words alike, and then they change places.
    if (at + 12 < bytes.length) {
      for (const turn of MIXING_TURNS) {
        const mixed = (a - c) ^ rotate(c, turn);
        a = b;
        b = (c + b) | 0;
        c = mixed;
      }
    } else {
      let [target, source, waiting] = [c, b, a];
      for (const turn of FINAL_TURNS) {
        const mixed = ((target ^ source) - rotate(source, turn)) | 0;
        target = waiting;
        waiting = source;
        source = mixed;
      }
      c = source;
    }
  }
  return c >>> 0;
}
