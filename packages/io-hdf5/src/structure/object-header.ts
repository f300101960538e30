import { Message } from '../layout.js';
import { BeyondUs, Damage, Fields, type FileBytes } from './file-bytes.js';

const HeaderFlag = { messageOrder: 4, attributeLimits: 16, times: 32 };
const SHARED_MESSAGE = 2;

/** The messages of a group or dataset, by their kind. */
export type Messages = ReadonlyMap<number, readonly Uint8Array[]>;

export function firstMessage(messages: Messages, kind: number): Fields | undefined {
  const bytes = messages.get(kind)?.[0];
  return bytes && new Fields(bytes);
}

/** Reads an object header of version 2, with all its continuations. */
export function readObjectHeader(file: FileBytes, address: number): Messages {
  const [first, , , , , flags] = file.view(address, 6);
  if (first === 1) throw new BeyondUs();
  const sizeAt =
    6 + (flags & HeaderFlag.times ? 16 : 0) + (flags & HeaderFlag.attributeLimits ? 4 : 0);
  const sizeBytes = 1 << (flags & 3);
  const size = new Fields(file.view(address + sizeAt, sizeBytes)).uint(sizeBytes);
  const chunks = [file.record(address, sizeAt + sizeBytes + size, 'OHDR')];
  chunks[0].at = sizeAt + sizeBytes;

  const messages = new Map<number, Uint8Array[]>();
  const met = new Set<number>();
  const orderBytes = flags & HeaderFlag.messageOrder ? 2 : 0;
  for (const chunk of chunks) {
    while (chunk.left >= 4 + orderBytes) {
      const [kind, length, isShared] = [
        chunk.uint(1),
        chunk.uint(2),
        chunk.uint(1) & SHARED_MESSAGE,
      ];
      const body = chunk.skip(orderBytes).take(length);
      if (isShared) throw new BeyondUs();
      if (kind === Message.continuation) {
        const pointer = new Fields(body);
        const [next, nextLength] = [pointer.uint(8), pointer.uint(8)];
        if (met.has(next) || nextLength < 8) throw new Damage('a header runs in a circle');
        met.add(next);
        chunks.push(file.record(next, nextLength - 4, 'OCHK'));
      } else if (!messages.get(kind)?.push(body)) {
        messages.set(kind, [body]);
      }
    }
  }
  return messages;
}
