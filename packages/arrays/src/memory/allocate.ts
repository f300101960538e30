import { LimitError, type ScalarName, type ScalarType, type TypedArrays } from '@meshwright/types';

/** Smaller arrays are cheaper to copy to a thread than to share with it. */
const SMALLEST_SHARED_BYTES = 4096;

/**
 * V8 does not count shared buffers as memory pressure, so unreachable ones pile up by the gigabyte.
 * An untouched plain buffer beside each takes no pages, is counted, and dies with its twin.
 */
const ballast = new WeakMap<SharedArrayBuffer, ArrayBufferLike>();

/**
 * V8 collects after every 64 MB of ballast. At full size that would be once or twice in most calls of
 * a filter, each time taking a core from it. At this share, about 200 MB of garbage can build up.
 */
const BALLAST_SHARE = 1 / 3;

/** Node can reserve a buffer without clearing it, which keeps recycled pages untouched too. */
function untouchedBuffer(bytes: number): ArrayBufferLike {
  const { Buffer } = globalThis as Partial<typeof globalThis>;
  return Buffer?.allocUnsafeSlow ? Buffer.allocUnsafeSlow(bytes).buffer : new ArrayBuffer(bytes);
}

/** Whether this environment can share memory between threads. A page must be isolated. */
export function canShareMemory(): boolean {
  return typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false;
}

/** A zeroed buffer that threads can share, and that the garbage collector frees in good time. */
export function allocateShared(bytes: number): SharedArrayBuffer {
  const buffer = new SharedArrayBuffer(bytes);
  ballast.set(buffer, untouchedBuffer(Math.ceil(bytes * BALLAST_SHARE)));
  return buffer;
}

/**
 * A zeroed typed array that threads can use without a copy, where the environment allows.
 * Readers and filters get all their memory here.
 */
export function allocateTypedArray<N extends ScalarName>(
  type: ScalarType<N>,
  length: number,
): TypedArrays[N] {
  const bytes = length * type.bytes;
  try {
    if (!Number.isInteger(length)) throw new RangeError('The length is not a whole number.');
    const shared = bytes >= SMALLEST_SHARED_BYTES && canShareMemory();
    return shared ? new type.Array(allocateShared(bytes)) : new type.Array(length);
  } catch (cause) {
    throw new LimitError(`Cannot allocate ${length} ${type.name} values (${bytes} bytes).`, {
      cause,
    });
  }
}
