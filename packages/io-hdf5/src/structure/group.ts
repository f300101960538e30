import { decodeCString, decodeText } from '@meshwright/io/internal';
import { LinkFlag, LIST_ATTRIBUTE, Message } from '../layout.js';
import { checksum } from './checksum.js';
import { denseLinks } from './dense-links.js';
import { BeyondUs, Damage, Fields, type FileBytes } from './file-bytes.js';
import { firstMessage, type Messages } from './object-header.js';

const HARD_LINK = 0;

/** A group's children in order. A soft or external link has no address. */
export interface Group {
  readonly addresses: ReadonlyMap<string, number | undefined>;
  readonly isList: boolean;
}

interface Link {
  readonly name: string;
  readonly order: number;
  readonly address: number | undefined;
}

function readLink(bytes: Uint8Array, hash?: number): Link {
  const link = new Fields(bytes, 1);
  const flags = link.uint(1);
  const type = flags & LinkFlag.type ? link.uint(1) : HARD_LINK;
  const order = flags & LinkFlag.order ? link.uint(8) : 0;
  const name = link.take(link.skip(flags & LinkFlag.charset ? 1 : 0).uint(1 << (flags & 3)));
  if (hash !== undefined && hash !== checksum(name))
    throw new Damage('a name does not fit its index');
  return { name: decodeText(name), order, address: type === HARD_LINK ? link.uint(8) : undefined };
}

function isList(messages: Messages): boolean {
  const info = firstMessage(messages, Message.attributeInfo);
  const areInHeap = info?.skip(info.skip(1).uint(1) & 1 ? 2 : 0).address() !== undefined;
  if (areInHeap) throw new BeyondUs();
  return (messages.get(Message.attribute) ?? []).some(
    (bytes) => decodeCString(bytes.subarray(bytes[0] < 3 ? 8 : 9)) === LIST_ATTRIBUTE,
  );
}

/** The group that `messages` describe, if they describe one. */
export function readGroup(file: FileBytes, messages: Messages): Group | undefined {
  const info = firstMessage(messages, Message.linkInfo);
  if (!info) return undefined;
  const tracksOrder = info.skip(1).uint(1) & 1;
  const heap = info.skip(tracksOrder ? 8 : 0).address();
  const links =
    heap === undefined
      ? (messages.get(Message.link) ?? []).map((bytes) => readLink(bytes))
      : denseLinks(file, heap, info.uint(8)).map((entry) => readLink(...entry));
  links.sort((a, b) => a.order - b.order || (a.name < b.name ? -1 : 1));
  return {
    addresses: new Map(links.map(({ name, address }) => [name, address])),
    isList: isList(messages),
  };
}
