/** Which end of a number comes first. */
export type ByteOrder = 'LittleEndian' | 'BigEndian';

/** That of typed arrays on this machine. */
export const HOST_ORDER: ByteOrder =
  new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 'LittleEndian' : 'BigEndian';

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

/** The memory of `numbers`, as bytes. */
export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Turns numbers of `size` bytes from a file's byte order to this machine's, or back, in place. */
export function convertOrder(bytes: Uint8Array, size: 1 | 2 | 4 | 8, order: ByteOrder): void {
  if (size === 1 || order === HOST_ORDER) return;
  const { buffer, byteOffset, byteLength } = bytes;
  // Node's native loops are about three times as fast.
  const { Buffer } = globalThis as Partial<typeof globalThis>;
  const swap = ({ 2: 'swap16', 4: 'swap32', 8: 'swap64' } as const)[size];
  if (Buffer) Buffer.from(buffer, byteOffset, byteLength)[swap]();
  else swapByHand(new DataView(buffer, byteOffset, byteLength), size);
}
