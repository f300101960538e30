// What becomes of the pieces of a stream before a filter sees them.
import type { Bounds } from '@meshwright/types';
import type { FilterCall } from '../contract/call.js';
import { fieldForOption } from '../contract/field-options.js';
import { meets } from '../contract/meets.js';
import type { Wants } from '../contract/wants.js';
import { type Loan, loanOf, ownMarks, ownOf } from '../ghosts/loan.js';
import { withLowOrdersPlain } from '../high-order/low-orders.js';
import { linearPieces } from '../high-order/prepare.js';
import { areJoined, type Grounds, type Lending, lendingFor } from './lending.js';
import { mapped, remembered, shareOf } from './loading.js';
import type { Pass, Piece } from './stage.js';

/** The pieces that can add to a filter's output, and if it takes neighbours, those beside them. */
function piecesNeeded(
  pieces: readonly Piece[],
  call: FilterCall,
): Record<'needed' | 'near', Piece[]> {
  const needs = call.definition.needs?.(call.options);
  const needed = pieces.filter(({ outline }) => !outline || (needs?.(outline) ?? true));
  if (call.layers === 0 || needed.length === pieces.length) return { needed, near: needed };
  const boxes = needed.map(({ outline }) => outline?.bounds());
  const isNear = (own: Bounds | undefined): boolean =>
    boxes.some(
      (box) => !box || !own || own.every(({ min, max }, axis) => meets(box[axis], min, max)),
    );
  return { needed, near: pieces.filter((piece) => isNear(piece.outline?.bounds())) };
}

/** The lending of a filter that takes over the loans of the one before it. */
export function takenOver(input: Pass, { layers }: Wants, call: FilterCall): Lending {
  async function borrow(piece: Piece): Promise<Loan | undefined> {
    const loan = await input.borrow!(piece);
    if (!loan?.cropped || layers > 0) return loan;
    return { ...loanOf(await ownOf(loan), 'join'), marks: { point: ownMarks(loan, 'point') } };
  }
  return { pieces: piecesNeeded(input.pieces, call).needed, borrow, isGeneral: true };
}

/** Only points have owners, so a call that names cell fields alone needs none. All ranks call it. */
async function worksOnPoints(
  pieces: readonly Piece[],
  { named, definition }: FilterCall,
  { ranks }: Grounds,
): Promise<boolean> {
  if (named.length === 0) return true;
  let found = false;
  for (const piece of shareOf(pieces, ranks)) {
    const data = await piece.load();
    const fields = named.map(
      ({ option, name }) => data && fieldForOption(data, definition.name, option, name),
    );
    found = fields.some((field) => field?.association === 'point');
    if (!fields.includes(undefined)) break;
  }
  return (await ranks.allGather(found)).includes(true);
}

/**
 * The pieces that a call needs, with linear cells if it takes no others, and the means to lend them
 * what it `wants`. All ranks call it.
 */
export async function prepared(
  given: readonly Piece[],
  call: FilterCall,
  wants: Wants | undefined,
  grounds: Grounds,
  hasBasisFields: boolean,
): Promise<Lending> {
  const all = mapped(given, withLowOrdersPlain);
  const { needed, near } = piecesNeeded(all, call);
  const { highOrder } = call.definition;
  const positions = new Set(needed.map(({ position }) => position));
  async function lent(pieces: Piece[], takesSeams = true): Promise<Lending> {
    if (call.rounds > 1 || call.owners) pieces = remembered(pieces);
    if (call.owners && call.layers === 0 && areJoined(pieces, grounds))
      takesSeams = await worksOnPoints(pieces, call, grounds);
    const lending = await lendingFor(pieces, takesSeams ? wants : undefined, grounds);
    return { ...lending, pieces: lending.pieces.filter(({ position }) => positions.has(position)) };
  }
  if (!highOrder) return lent(near);
  let isCurved = hasBasisFields;
  if (!isCurved && wants && !grounds.isHeld && areJoined(near, grounds)) {
    // The survey of the seams sees every piece, and so tells whether any is curved.
    const lending = await lent(near);
    if (!(isCurved = lending.lender!.isCurved)) return lending;
  }
  const linear = await linearPieces(all, near, call, grounds, isCurved);
  // Finite elements have then given up their inner faces, seams included, and no solid is left.
  const isSurface = hasBasisFields && highOrder.part === 'surface';
  return lent(linear, !isSurface);
}
