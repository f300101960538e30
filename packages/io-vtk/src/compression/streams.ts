import { TOO_LONG } from './codec.js';

/** A stream of `bytes`. They are copied, since browsers refuse shared memory here. */
export function streamOf(bytes: Uint8Array): ReadableStream<Uint8Array<ArrayBuffer>> {
  return new ReadableStream({
    start(controller) {
      controller.enqueue(new Uint8Array(bytes));
      controller.close();
    },
  });
}

/** All that `stream` gives, which may be at most `most` bytes. */
export async function drain(stream: ReadableStream<Uint8Array>, most: number): Promise<Uint8Array> {
  const [reader, bytes] = [stream.getReader(), new Uint8Array(most)];
  for (let size = 0; ;) {
    const { done, value } = await reader.read();
    if (done) return bytes.subarray(0, size);
    if (size + value.length > most) {
      await reader.cancel().catch(() => undefined);
      throw new Error(TOO_LONG);
    }
    bytes.set(value, size);
    size += value.length;
  }
}
