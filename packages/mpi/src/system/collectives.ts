// Each collective first spreads the types and lengths, and then moves the arrays where they lie.
import type { TypedArray } from '@meshwright/types';
import { type Binding, Channel, type Operation } from '../binding.js';
import { allocateByCode, bytePieces, bytesOf, copyOf, typeCodeOf } from '../bytes.js';
import { OPERATORS, unlikeArraysError } from '../checks.js';
import type { ReduceOperator } from '../communicator.js';

/** MPI counts in 32-bit integers. This is well below their limit, and a whole number of any type. */
const PIECE_BYTES = 1 << 28;

/** The numbers in a header: an array's type and length. */
const HEADER_LENGTH = 2;

/** What a collective runs on. */
export interface Link {
  readonly binding: Binding;
  readonly rank: number;
  readonly size: number;
  /** Waits for operations that move about so many bytes. */
  readonly complete: (operations: readonly Operation[], bytes?: number) => Promise<void>;
}

/** An array, and the rank that it goes to or comes from. */
type Message = readonly [rank: number, values: TypedArray];

function headersOf(arrays: readonly TypedArray[]): Float64Array {
  return Float64Array.from(arrays.flatMap((array) => [typeCodeOf(array), array.length]));
}

function allocateFor<A extends TypedArray>(headers: Float64Array, place: number): A {
  return allocateByCode(headers[HEADER_LENGTH * place], headers[HEADER_LENGTH * place + 1]) as A;
}

/** An array for what each rank will send. This rank's `own` stands for itself. */
function allocateAll<A extends TypedArray>(
  { rank, size }: Link,
  headers: Float64Array,
  own: A,
): A[] {
  return Array.from({ length: size }, (_, from) =>
    from === rank ? own : allocateFor(headers, from),
  );
}

async function inPieces(
  { complete }: Link,
  values: TypedArray,
  begin: (piece: Uint8Array) => Operation,
): Promise<void> {
  for (const piece of bytePieces(values, PIECE_BYTES)) await complete([begin(piece)], piece.length);
}

/**
 * Sends arrays of any lengths from rank to rank. MPI_Gatherv and MPI_Alltoallv would want them
 * copied into one buffer of under 2 GB. An empty array costs nothing.
 */
function transfer(
  { binding, rank, complete }: Link,
  messages: { send: Iterable<Message>; receive: Iterable<Message> },
): Promise<void> {
  const operations: Operation[] = [];
  let bytes = 0;
  for (const direction of ['receive', 'send'] as const) {
    for (const [other, values] of messages[direction]) {
      if (other === rank) continue;
      bytes += values.byteLength;
      for (const piece of bytePieces(values, PIECE_BYTES))
        operations.push(binding[direction](piece, other));
    }
  }
  return complete(operations, bytes);
}

function reduceInPlace(link: Link, values: TypedArray, operator: ReduceOperator): Promise<void> {
  return inPieces(link, values, (piece) =>
    link.binding.allReduce(Channel.data, piece, typeCodeOf(values), OPERATORS.indexOf(operator)),
  );
}

export function barrier({ binding, complete }: Link): Promise<void> {
  return complete([binding.barrier(Channel.data)]);
}

export async function broadcast<A extends TypedArray>(
  link: Link,
  values: A | undefined,
  root: number,
): Promise<A> {
  const { binding, rank, complete } = link;
  const header = rank === root ? headersOf([values!]) : new Float64Array(HEADER_LENGTH);
  await complete([binding.broadcast(bytesOf(header), root)]);
  const result = rank === root ? values! : allocateFor<A>(header, 0);
  await inPieces(link, result, (piece) => binding.broadcast(piece, root));
  return result;
}

export async function gather<A extends TypedArray>(
  link: Link,
  values: A,
  root: number,
): Promise<A[] | undefined> {
  const { binding, rank, size, complete } = link;
  const headers = new Float64Array(rank === root ? HEADER_LENGTH * size : 0);
  await complete([binding.gather(bytesOf(headersOf([values])), bytesOf(headers), root)]);
  const all = rank === root ? allocateAll(link, headers, values) : undefined;
  await transfer(link, { send: [[root, values]], receive: all?.entries() ?? [] });
  return all;
}

export async function allReduce<A extends TypedArray>(
  link: Link,
  values: A,
  operator: ReduceOperator,
): Promise<A> {
  // MPI does not check that ranks agree. They do if the largest of each number is also the smallest.
  const [type, length] = headersOf([values]);
  const extremes = Float64Array.of(type, -type, length, -length);
  await reduceInPlace(link, extremes, 'max');
  if (extremes[0] !== -extremes[1] || extremes[2] !== -extremes[3]) throw unlikeArraysError();
  const result = copyOf(values);
  await reduceInPlace(link, result, operator);
  return result;
}

export async function exchange<A extends TypedArray>(
  link: Link,
  outgoing: readonly A[],
): Promise<A[]> {
  const { binding, rank, size, complete } = link;
  const headers = new Float64Array(HEADER_LENGTH * size);
  await complete([
    binding.allToAll(bytesOf(headersOf(outgoing)), bytesOf(headers), headers.byteLength / size),
  ]);
  const incoming = allocateAll(link, headers, outgoing[rank]);
  await transfer(link, { send: outgoing.entries(), receive: incoming.entries() });
  return incoming;
}
