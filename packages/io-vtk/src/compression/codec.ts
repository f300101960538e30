/** Unpacks one block that should hold `size` bytes. It gives no more, and throws if it is damaged. */
export type Decompress = (block: Uint8Array, size: number) => Promise<Uint8Array>;

/** The zlib of one platform. */
export interface Zlib {
  readonly inflate: Decompress;
  readonly deflate: (bytes: Uint8Array) => Promise<Uint8Array>;
}

export const TOO_LONG = 'it holds more than its header says';
