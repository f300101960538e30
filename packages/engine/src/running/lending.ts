// Decides what it takes to lend a filter its neighbours. The code that does so loads only where there are seams.
import type { WholeMesh } from '@meshwright/dataset';
import { logCategories } from '@meshwright/log';
import { alone, type Ranks } from '../contract/ranks.js';
import type { Wants } from '../contract/wants.js';
import {
  hasSeamsWithin,
  isOnLoan,
  type Loan,
  loanOf,
  mayHaveGhosts,
  withMarksRead,
} from '../ghosts/loan.js';
import type { Lender, Terrain } from '../seams/survey.js';
import { loadAll, remembered, shareOf, withHomes } from './loading.js';
import type { Piece } from './stage.js';
import type { Workplace } from './workplace.js';

/** How the pieces of one pass get their loans. */
export interface Lending {
  /** The same pieces. After a survey, each belongs to the rank that has its border. */
  readonly pieces: readonly Piece[];
  /** Loads a piece with what it is lent. */
  readonly borrow: (piece: Piece) => Promise<Loan | undefined>;
  /** Whether later filters may take over the loans. */
  readonly isGeneral?: boolean;
  readonly lender?: Lender;
}

/** The mesh that a call works on. */
export interface Grounds {
  readonly workplace: Workplace;
  readonly ranks: Ranks;
  readonly seams: WholeMesh['seams'];
  /** Whether the pieces are in memory anyway. */
  readonly isHeld: boolean;
  /** Pieces of one group go to one rank. */
  readonly groupOf?: (position: number) => number;
}

async function loadAlone(piece: Piece, { workplace, seams }: Grounds): Promise<Loan | undefined> {
  const data = await piece.load();
  const loan = data && loanOf(data, seams);
  if (!loan || !mayHaveGhosts(data)) return loan;
  return workplace.on([data], {}, (context) => withMarksRead(loan, context));
}

async function surveyed(pieces: readonly Piece[], wants: Wants, grounds: Grounds): Promise<Lender> {
  const { workplace, ranks, seams } = grounds;
  const each: Terrain['each'] = (look) =>
    loadAll(shareOf(pieces, ranks), async (piece) => {
      const loan = await loadAlone(piece, grounds);
      return loan && workplace.on([loan.own], { piece }, (context) => look(loan, piece, context));
    });
  const { lenderFor } = await import('../seams/survey.js');
  return logCategories.pipeline.scope('seams', () => lenderFor({ ranks, seams, each }, wants));
}

/** Whether `pieces` have seams between them, and so are surveyed before any is filtered. */
export const areJoined = (pieces: readonly Piece[], { seams }: Grounds): boolean =>
  (seams === 'join' || seams === 'blocks') && pieces.length > 1;

/** All ranks call it. */
export async function lendingFor(
  given: readonly Piece[],
  wants: Wants | undefined,
  grounds: Grounds,
): Promise<Lending> {
  const { workplace, ranks, seams, groupOf } = grounds;
  if (!wants || seams === 'keep')
    return { pieces: given, borrow: (piece) => loadAlone(piece, grounds) };
  async function lent(loan: Loan, position: number, lender: Lender): Promise<Loan> {
    if (wants!.layers > 0 || loan.marks.cell)
      await workplace.on([loan.own], {}, ({ onHost }) => onHost(loan.own, 'seams are found there'));
    return lender.lend(loan, position);
  }
  if (areJoined(given, grounds)) {
    const pieces = withHomes(remembered(given), ranks, groupOf);
    const lender = await surveyed(pieces, wants, grounds);
    async function borrow(piece: Piece): Promise<Loan | undefined> {
      const loan = await loadAlone(piece, grounds);
      return loan && lent(loan, piece.position, lender);
    }
    return { pieces, borrow, lender, isGeneral: lender.isGeneral };
  }

  // A partition that stands apart may yet have seams within it.
  const lenders = new Map<number, Lender>();
  async function borrow(piece: Piece): Promise<Loan | undefined> {
    const loan = await loadAlone(piece, grounds);
    if (!loan || isOnLoan(loan.own)) return loan;
    if (!hasSeamsWithin(loan.own) && !(wants!.joinsBlocks && loan.own.ties?.pieces)) return loan;
    const { position } = piece;
    const held = { ...piece, home: undefined, load: () => Promise.resolve(loan.own) };
    if (!lenders.has(position))
      lenders.set(position, await surveyed([held], wants!, { ...grounds, ranks: alone }));
    return lent(loan, position, lenders.get(position)!);
  }
  return { pieces: given, borrow };
}
