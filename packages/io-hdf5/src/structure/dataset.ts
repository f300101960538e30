import type { Tree } from '@meshwright/blueprint';
import { type DescribedLeaf, readDescribed } from '@meshwright/io/internal';
import { scalarTypes, UInt8 } from '@meshwright/types';
import { Dataspace, FLOAT_BITS, Message, Storage, TypeClass } from '../layout.js';
import { checkChunks } from './chunks.js';
import { BeyondUs, Damage, type Fields, type FileBytes } from './file-bytes.js';
import { firstMessage, type Messages } from './object-header.js';

const [BIG_ENDIAN, SIGNED, VAX_ORDER] = [1, 8, 64];

/** The number of values, or `null` for a null dataspace. */
function readCount(space: Fields): number | null {
  const [version, rank] = [space.uint(1), space.uint(1)];
  if (space.skip(1).uint(1) === Dataspace.null && version > 1) return null;
  space.skip(version === 1 ? 4 : 0);
  return Array.from({ length: rank }, () => space.uint(8)).reduce((a, b) => a * b, 1);
}

function readType(datatype: Fields): Pick<DescribedLeaf, 'type' | 'isText' | 'isBigEndian'> {
  const [kind, flags, size] = [datatype.uint(1) & 15, datatype.uint(3), datatype.uint(4)];
  if (kind === TypeClass.string && size === 1)
    return { type: UInt8, isText: true, isBigEndian: false };
  if (kind !== TypeClass.integer && kind !== TypeClass.float) throw new BeyondUs();
  const usesAllBits = datatype.uint(2) === 0 && datatype.uint(2) === 8 * size;
  const isFloat = kind === TypeClass.float;
  const isOrdinary =
    !isFloat || (!(flags & VAX_ORDER) && datatype.skip(1).uint(1) === FLOAT_BITS[size]?.[0]);
  const name = `${isFloat ? 'float' : flags & SIGNED ? 'int' : 'uint'}${8 * size}`;
  if (!usesAllBits || !isOrdinary || !(name in scalarTypes)) throw new BeyondUs();
  return {
    type: scalarTypes[name as keyof typeof scalarTypes],
    isText: false,
    isBigEndian: (flags & BIG_ENDIAN) > 0,
  };
}

/** A function that reads the dataset that `messages` describe, if it is stored in one piece. */
export function plainDataset(file: FileBytes, messages: Messages): () => Tree {
  const [space, datatype, layout] = [Message.dataspace, Message.datatype, Message.layout].map(
    (kind) => firstMessage(messages, kind),
  );
  if (!space || !datatype || !layout || messages.has(Message.externalFiles)) throw new BeyondUs();
  const count = readCount(space);
  if (count === null) return () => null;
  const [version, storage] = [layout.uint(1), layout.uint(1)];
  if (version === 3 && storage === Storage.chunked) checkChunks(file, layout);
  if (version < 3 || storage > Storage.contiguous) throw new BeyondUs();
  const format = readType(datatype);

  const [leaf, bytes] = [
    { ...format, count, stride: format.type.bytes },
    count * format.type.bytes,
  ];
  const held = storage === Storage.compact ? layout.take(layout.uint(2)) : undefined;
  const offset = held ? 0 : layout.address();
  // Values that were never written are the dataset's fill value.
  if (offset === undefined && count > 0) throw new BeyondUs();
  if (bytes !== (held?.length ?? layout.uint(8)))
    throw new Damage("a dataset's size does not fit its shape");
  if (!held) file.checkExtent(offset ?? 0, bytes);
  return () =>
    readDescribed({ ...leaf, offset: offset ?? 0 }, (target, at) =>
      held ? target.set(held) : file.readInto(target, at),
    );
}
