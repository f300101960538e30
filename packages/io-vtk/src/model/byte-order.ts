/** Whether typed arrays on this machine put the least significant byte first. */
export const HOST_IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

function swapByHand(view: DataView, size: 2 | 4 | 8): void {
  for (let at = 0, end = view.byteLength; at < end; at += size) {
    if (size === 2) {
      view.setInt16(at, view.getInt16(at), true);
    } else {
      const [first, last] = [view.getInt32(at), view.getInt32(at + size - 4)];
      view.setInt32(at, last, true);
      view.setInt32(at + size - 4, first, true);
    }
  }
}

/** Puts big-endian numbers of `size` bytes in this machine's order, in place. */
export function fromBigEndian(bytes: Uint8Array, size: 1 | 2 | 4 | 8): void {
  if (size === 1 || !HOST_IS_LITTLE_ENDIAN) return;
  const { buffer, byteOffset, byteLength } = bytes;
  // Node's native loops are about three times as fast.
  const { Buffer } = globalThis as Partial<typeof globalThis>;
  const swap = ({ 2: 'swap16', 4: 'swap32', 8: 'swap64' } as const)[size];
  if (Buffer) Buffer.from(buffer, byteOffset, byteLength)[swap]();
  else swapByHand(new DataView(buffer, byteOffset, byteLength), size);
}
