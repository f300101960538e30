import { UnsupportedError } from '@meshwright/types';
import type { Decompress } from '../../compression/codec.js';
import { platformZlib } from '../../compression/zlib.js';
import { decompressLz4 } from '../../compression/lz4.js';
import { decompressLzma } from '../../compression/lzma.js';
import type { ByteOrder } from '../../model/byte-order.js';
import type { ByteStream } from './byte-streams.js';
import type { XmlFile } from './xml-file.js';

/** How many blocks are unpacked ahead of the reader, and how many bytes those may hold. */
const BLOCKS_AHEAD = 32;
const BYTES_AHEAD = 1 << 26;

interface Compressor {
  readonly decompress: Decompress;
  /** No block of this format grows by more, so a header that says so is refused unread. */
  readonly greatestRatio: number;
}

/** How a file stores all its binary arrays. */
export interface BinaryLayout {
  readonly order: ByteOrder;
  readonly headerBytes: 4 | 8;
  readonly compressor?: Compressor;
}

/** The bytes of an array's values, in the file's byte order. */
export interface BinaryData {
  readonly size: number;
  /** Fills `target` with the next of them. */
  fill(target: Uint8Array): void | Promise<void>;
}

function compressorOf(xml: XmlFile): Compressor | undefined {
  const name = xml.root.attributes.get('compressor')?.trim();
  if (!name) return undefined;
  if (name === 'vtkZLibDataCompressor')
    return { decompress: platformZlib().inflate, greatestRatio: 1032 };
  if (name === 'vtkLZ4DataCompressor') return { decompress: decompressLz4, greatestRatio: 255 };
  if (name === 'vtkLZMADataCompressor') return { decompress: decompressLzma, greatestRatio: 8000 };
  const message = `Cannot read the compressor ${JSON.stringify(name)}, only zlib, LZ4 and LZMA.`;
  throw new UnsupportedError(xml.locate(message, xml.root.start));
}

/** The layout that the root of `xml` declares. */
export function binaryLayoutOf(xml: XmlFile): BinaryLayout {
  return {
    order: xml.choice(xml.root, 'byte_order', ['LittleEndian', 'BigEndian']),
    headerBytes: xml.choice(xml.root, 'header_type', ['UInt32', 'UInt64']) === 'UInt32' ? 4 : 8,
    compressor: compressorOf(xml),
  };
}

function requireBytes(stream: ByteStream, size: number, what: string): void {
  if (size <= stream.most) return;
  throw stream.error(
    `Expected ${size} bytes for ${what}, but at most ${Math.max(0, stream.most)} are left.`,
  );
}

function readHeader(
  stream: ByteStream,
  { order, headerBytes }: BinaryLayout,
  count: number,
  what: string,
): number[] {
  requireBytes(stream, count * headerBytes, `the header of ${what}`);
  const bytes = new Uint8Array(count * headerBytes);
  stream.fill(bytes);
  const [view, isLittle] = [new DataView(bytes.buffer), order === 'LittleEndian'];
  return Array.from({ length: count }, (_, n) =>
    headerBytes === 4
      ? view.getUint32(4 * n, isLittle)
      : Number(view.getBigUint64(8 * n, isLittle)),
  );
}

function compressedData(
  stream: ByteStream,
  layout: BinaryLayout,
  { decompress, greatestRatio }: Compressor,
  what: string,
): BinaryData {
  const [count, fullSize, lastSize] = readHeader(stream, layout, 3, what);
  const packedSizes = readHeader(stream, layout, count, what);
  requireBytes(
    stream,
    packedSizes.reduce((sum, size) => sum + size, 0),
    what,
  );
  const sizeOf = (block: number): number => (block === count - 1 && lastSize) || fullSize;
  const damaged = (block: number, cause: string): Error =>
    stream.error(`Block ${block + 1} of ${count} of ${what} is damaged: ${cause}.`);
  packedSizes.forEach((packed, block) => {
    if (sizeOf(block) <= greatestRatio * packed) return;
    throw damaged(
      block,
      `its ${packed} bytes cannot hold the ${sizeOf(block)} that its header says`,
    );
  });

  /** Gives the cause where a block is damaged, since one that is never awaited must not reject. */
  const unpack = (block: number): Promise<Uint8Array | string> => {
    const packed = new Uint8Array(packedSizes[block]);
    stream.fill(packed);
    return decompress(packed, sizeOf(block)).then(
      (bytes) =>
        bytes.length === sizeOf(block)
          ? bytes
          : `it holds ${bytes.length} bytes, not ${sizeOf(block)}`,
      (error: Error) => error.message || 'it cannot be unpacked',
    );
  };

  const ahead = Math.min(BLOCKS_AHEAD, Math.ceil(BYTES_AHEAD / fullSize));
  const pending: Promise<Uint8Array | string>[] = [];
  let [started, taken] = [0, 0];
  let unread: Uint8Array = new Uint8Array(0);
  const nextBlock = async (): Promise<Uint8Array> => {
    while (started < count && pending.length < ahead) pending.push(unpack(started++));
    const result = await pending.shift()!;
    if (typeof result === 'string') throw damaged(taken, result);
    taken++;
    return result;
  };
  return {
    size: count === 0 ? 0 : (count - 1) * fullSize + sizeOf(count - 1),
    async fill(target) {
      for (let filled = 0; filled < target.length;) {
        if (unread.length === 0) unread = await nextBlock();
        const part = unread.subarray(0, target.length - filled);
        target.set(part, filled);
        filled += part.length;
        unread = unread.subarray(part.length);
      }
    },
  };
}

/** Reads the header of the array in `stream`, and checks its sizes. Messages call it `what`. */
export function openBinaryData(stream: ByteStream, layout: BinaryLayout, what: string): BinaryData {
  if (layout.compressor) return compressedData(stream, layout, layout.compressor, what);
  const [size] = readHeader(stream, layout, 1, what);
  requireBytes(stream, size, what);
  return { size, fill: (target) => stream.fill(target) };
}
