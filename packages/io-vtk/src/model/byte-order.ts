/** Whether typed arrays on this machine put the least significant byte first. */
export const HOST_IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Fills `target` with numbers of `size` bytes from `source`, where they are big-endian. */
export function copyBigEndian(source: Uint8Array, target: ArrayBufferView, size: number): void {
  const { buffer, byteOffset, byteLength } = target;
  const view = new DataView(source.buffer, source.byteOffset, byteLength);
  if (size === 1 || !HOST_IS_LITTLE_ENDIAN) {
    new Uint8Array(buffer, byteOffset, byteLength).set(source);
  } else if (size === 2) {
    copyHalfWords(view, new Int16Array(buffer, byteOffset, byteLength / 2));
  } else {
    copyWords(view, new Int32Array(buffer, byteOffset, byteLength / 4), size === 8 ? 1 : 0);
  }
}

function copyHalfWords(source: DataView, target: Int16Array): void {
  for (let at = 0; at < target.length; at++) target[at] = source.getInt16(2 * at);
}

/** With `flip` set to 1, the two words of each pair also change places. */
function copyWords(source: DataView, target: Int32Array, flip: 0 | 1): void {
  for (let at = 0; at < target.length; at++) target[at ^ flip] = source.getInt32(4 * at);
}
