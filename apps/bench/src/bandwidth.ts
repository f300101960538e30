import { bestOf } from './studies/best-of.js';

/** Far more than a processor's caches hold. */
const BYTES = 1 << 28;

/** The bytes that one thread reads plus writes in a millisecond, copying between warm buffers. */
export async function copyBandwidth(): Promise<number> {
  const [from, to] = [new Uint8Array(BYTES).fill(1), new Uint8Array(BYTES)];
  return (2 * BYTES) / (await bestOf(() => to.set(from)));
}
