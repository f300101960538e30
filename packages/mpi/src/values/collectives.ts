import { checkOutgoing, checkRoot } from '../checks.js';
import type { Communicator } from '../communicator.js';
import { decode } from './decode.js';
import { encode } from './encode.js';
import { ParcelReceiver, ParcelSender } from './parcels.js';

const lastCalls = new WeakMap<Communicator, Promise<unknown>>();

/** Each call takes several collectives, which must not mingle with those of the next. */
function inTurn<R>(communicator: Communicator, call: () => Promise<R>): Promise<R> {
  const result = (lastCalls.get(communicator) ?? Promise.resolve()).then(call);
  const forget = (): void => {};
  lastCalls.set(communicator, result.then(forget, forget));
  return result;
}

async function senderOf(value: unknown): Promise<ParcelSender> {
  return new ParcelSender(await encode(value));
}

/** Repeats `round` until every rank's senders are empty, and gives the value from each rank. */
async function receiveFromAll<T>(
  communicator: Communicator,
  senders: readonly ParcelSender[],
  own: T,
  round: () => Promise<Uint8Array[] | undefined>,
): Promise<T[] | undefined> {
  const most = senders.reduce((count, { parcelCount }) => Math.max(count, parcelCount), 0);
  const [rounds] = await communicator.allReduce(Int32Array.of(most), 'max');
  let receivers: ParcelReceiver[] | undefined;
  for (let n = 0; n < rounds; n++) {
    const parcels = await round();
    receivers ??= parcels?.map(() => new ParcelReceiver());
    parcels?.forEach((parcel, from) => receivers![from].accept(parcel));
  }
  return receivers?.map(({ arrays }, from) =>
    from === communicator.rank ? own : (decode(arrays) as T),
  );
}

async function broadcast<T>(communicator: Communicator, value: T, root: number): Promise<T> {
  checkRoot(root, communicator.size);
  if (communicator.size === 1) return value;
  if (communicator.rank === root) {
    const sender = await senderOf(value);
    for (let n = 0; n < sender.parcelCount; n++) await communicator.broadcast(sender.next(), root);
    return value;
  }
  const receiver = new ParcelReceiver();
  while (!receiver.isComplete)
    receiver.accept(await communicator.broadcast<Uint8Array>(undefined, root));
  return decode(receiver.arrays) as T;
}

async function gather<T>(
  communicator: Communicator,
  value: T,
  root: number,
): Promise<T[] | undefined> {
  checkRoot(root, communicator.size);
  if (communicator.size === 1) return [value];
  const sender = await senderOf(communicator.rank === root ? undefined : value);
  return receiveFromAll(communicator, [sender], value, () =>
    communicator.gather(sender.next(), root),
  );
}

/**
 * The `value` of `root` (default: 0), on every rank.
 *
 * A value is a number, bigint, string, boolean, `undefined` or `null`; a typed array, array handle,
 * cell set or data set; or arrays, plain objects and `Map`s of those, of any size. It arrives
 * exactly, and implicit arrays stay implicit. A rank gets its own value back uncopied.
 */
export function broadcastValue<T>(
  communicator: Communicator,
  value: T | undefined,
  root = 0,
): Promise<T> {
  return inTurn(communicator, () => broadcast(communicator, value as T, root));
}

/** On `root` (default: 0), every rank's `value` in rank order. See {@link broadcastValue}. */
export function gatherValues<T>(
  communicator: Communicator,
  value: T,
  root = 0,
): Promise<T[] | undefined> {
  return inTurn(communicator, () => gather(communicator, value, root));
}

/** Every rank's `value` in rank order, on every rank. See {@link broadcastValue}. */
export function allGatherValues<T>(communicator: Communicator, value: T): Promise<T[]> {
  return inTurn(communicator, async () => {
    const all = (await broadcast(communicator, await gather(communicator, value, 0), 0))!;
    all[communicator.rank] = value;
    return all;
  });
}

/** Sends `outgoing[r]` to each rank `r`, and gives what each has sent here. See {@link broadcastValue}. */
export function exchangeValues<T>(
  communicator: Communicator,
  outgoing: readonly T[],
): Promise<T[]> {
  return inTurn(communicator, async () => {
    const { rank, size } = communicator;
    checkOutgoing(outgoing, size);
    if (size === 1) return [...outgoing];
    const senders = await Promise.all(
      Array.from(outgoing, (value, to) => senderOf(to === rank ? undefined : value)),
    );
    const round = (): Promise<Uint8Array[]> =>
      communicator.exchange(senders.map((sender) => sender.next()));
    return (await receiveFromAll(communicator, senders, outgoing[rank], round))!;
  });
}
