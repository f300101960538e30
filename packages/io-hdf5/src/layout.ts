// Numbers from the HDF5 File Format Specification, version 3, and Conduit's use of it.

export const SIGNATURE = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];

/** Of a superblock of version 2 or 3 with 8-byte addresses. */
export const SUPERBLOCK_BYTES = 48;

/** A group with this attribute is a list. */
export const LIST_ATTRIBUTE = '__conduit_list';

/** The classes of data types. */
export const TypeClass = { integer: 0, float: 1, string: 3, opaque: 5, enumeration: 8 } as const;

/** The kinds of message in an object header. */
export const Message = {
  dataspace: 0x01,
  linkInfo: 0x02,
  datatype: 0x03,
  fillValue: 0x05,
  link: 0x06,
  externalFiles: 0x07,
  layout: 0x08,
  groupInfo: 0x0a,
  attribute: 0x0c,
  continuation: 0x10,
  attributeInfo: 0x15,
} as const;

export const Dataspace = { scalar: 0, simple: 1, null: 2 } as const;

export const Storage = { compact: 0, contiguous: 1, chunked: 2 } as const;

export const LinkFlag = { order: 4, type: 8, charset: 16 } as const;

/** The bits of the exponent and of the mantissa of an IEEE float, by its size. */
export const FLOAT_BITS: Partial<Record<number, readonly [number, number]>> = {
  4: [8, 23],
  8: [11, 52],
};

/** A little more than the best ratio of deflate. */
const BEST_COMPRESSION = 1100;
/** Values that were never written take no room in a file, so this much is always believed. */
const ALWAYS_PLAUSIBLE_BYTES = 1 << 26;

/** The largest size that a file's own claim of a dataset or chunk is believed up to. */
export function mostBytesIn(fileSize: number, isChunked: boolean): number {
  return Math.max(ALWAYS_PLAUSIBLE_BYTES, fileSize * (isChunked ? BEST_COMPRESSION : 1));
}
