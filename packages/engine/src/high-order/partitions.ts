// Tessellation of all partitions of a mesh. Where they are one mesh, all take each round together.
import { type DataSet, toHost } from '@meshwright/dataset';
import type { FilterCall } from '../contract/call.js';
import type { FilterContext } from '../contract/context.js';
import type { Ranks } from '../contract/ranks.js';
import { type Grounds, type Lending, lendingFor } from '../running/lending.js';
import { loadAll, shareOf } from '../running/loading.js';
import type { Piece } from '../running/stage.js';
import { carried, type Motions } from './accord.js';
import { extentsOf, joinExtents } from './extents.js';
import { WHY_ON_HOST } from './messages.js';
import { refinementOptions } from './options.js';
import { isHighOrder, withFieldsUsed } from './prepare.js';
import { Refiner } from './refine.js';
import type { Refinement } from './refinement.js';

/** A stream keeps tessellations that are under way up to this many bytes, and replays the others. */
const BYTES_KEPT = 1 << 27;

export interface Tessellation {
  /** The pieces that are needed, with linear cells. */
  readonly pieces: Piece[];
  /** Turns the data of one of them into linear cells. */
  of(data: DataSet, piece: Piece): Promise<DataSet>;
}

async function refinementFor(
  all: readonly Piece[],
  { definition, options, named }: FilterCall,
  ranks: Ranks,
): Promise<Refinement> {
  const own = await loadAll(shareOf(all, ranks), async (piece) => {
    const data = await piece.load();
    return data && extentsOf(await toHost(data));
  });
  return {
    extents: joinExtents(await ranks.allGather(joinExtents(own))),
    tolerance: (options.tolerance as number | undefined) ?? refinementOptions.tolerance.default,
    maxDepth: (options.maxDepth as number | undefined) ?? refinementOptions.maxDepth.default,
    onlySurface: definition.highOrder?.part === 'surface',
    needs: definition.needs?.(options),
    required: named.map(({ name }) => name),
  };
}

class Tessellator {
  /** What the partitions have agreed on, round by round. */
  readonly #rounds: Motions[] = [];
  readonly #kept = new Map<number, Refiner>();
  #degree: number | undefined;

  constructor(
    private readonly call: FilterCall,
    private readonly refinement: Refinement,
    private readonly lending: Lending,
    private readonly grounds: Grounds,
  ) {}

  /**
   * What `work` makes of a piece's refiner, which has taken all rounds that are agreed on. A piece that
   * needs none gives its data.
   */
  async #with<R>(
    piece: Piece,
    work: (refiner: Refiner, context: FilterContext) => Promise<R>,
  ): Promise<R | DataSet | undefined> {
    const { call, refinement, lending } = this;
    let refiner = this.#kept.get(piece.position);
    this.#kept.delete(piece.position);
    const loan = refiner ? undefined : await lending.borrow(piece);
    const data = refiner?.data ?? (loan && withFieldsUsed(loan.own, call));
    if (!data) return loan?.own;
    return this.grounds.workplace.on(
      [data],
      { piece: lending.pieces.length > 1 ? piece : undefined },
      async (context) => {
        if (!refiner) {
          // A linear solid beside a curved one has to give up the faces that they share.
          const joinsIn = refinement.onlySurface && loan!.eachLent;
          if (!joinsIn && !(await isHighOrder(data, context))) return loan!.own;
          refiner = await Refiner.start(
            await context.onHost(data, WHY_ON_HOST),
            loan!,
            refinement,
            context,
          );
        }
        refiner.degree = this.#degree ?? refiner.degree;
        while (refiner.depth < this.#rounds.length)
          await refiner.split(this.#rounds[refiner.depth], context);
        return work(refiner, context);
      },
    );
  }

  /** What `work` makes of each of this rank's refiners. */
  async #withEach<R extends object>(
    work: (refiner: Refiner, context: FilterContext) => Promise<R>,
    room: number,
  ): Promise<(R & { position: number })[]> {
    const results = await loadAll(shareOf(this.lending.pieces, this.grounds.ranks), (piece) =>
      this.#with(piece, async (refiner, context) => {
        const result = await work(refiner, context);
        if ((room -= refiner.bytes) >= 0) this.#kept.set(piece.position, refiner);
        return { ...result, position: piece.position };
      }),
    );
    return results.filter((each) => 'position' in each);
  }

  /** The ranks whose partitions share points with the one at `position`. */
  #ranksBeside(position: number): Set<number> {
    const { pieces, lender } = this.lending;
    const others = new Set([position]);
    lender!.matching!.eachShared(position, (_, other) =>
      others.add(lender!.matching!.borderOf(other).position),
    );
    return new Set(pieces.flatMap((piece) => (others.has(piece.position) ? piece.home! : [])));
  }

  /** Takes rounds until no partition has a link to split. All ranks call it. */
  async agree(isHeld: boolean): Promise<void> {
    const { ranks } = this.grounds;
    const room = isHeld ? Infinity : BYTES_KEPT;
    const own = await this.#withEach(({ degree }) => Promise.resolve({ degree }), room);
    this.#degree = Math.max(
      ...(await ranks.allGather(own.reduce((most, { degree }) => Math.max(most, degree), 0))),
    );
    const beside = new Map(
      own.map(({ position }) => [
        position,
        ranks.size > 1 ? this.#ranksBeside(position) : new Set([0]),
      ]),
    );
    while (this.#rounds.length < this.refinement.maxDepth) {
      const proposals = await this.#withEach((refiner, context) => refiner.proposal(context), room);
      if (!(await ranks.allGather(proposals.some(({ isFine }) => !isFine))).includes(true)) return;
      const outgoing = Array.from({ length: ranks.size }, (_, rank) =>
        proposals.flatMap(({ position, motions }) =>
          beside.get(position)!.has(rank) ? { position, motions: [...motions] } : [],
        ),
      );
      const all = (await ranks.exchange(outgoing)).flat().sort((a, b) => a.position - b.position);
      this.#rounds.push(carried(all.map(({ motions }) => new Map(motions))));
    }
  }

  linear(piece: Piece): Promise<DataSet | undefined> {
    return this.#with(piece, (refiner, context) => refiner.finished(context));
  }
}

/** Readies the `needed` among `all` pieces for tessellation. All ranks of `grounds` call it. */
export async function tessellationOf(
  all: readonly Piece[],
  needed: readonly Piece[],
  call: FilterCall,
  grounds: Grounds,
): Promise<Tessellation> {
  const refinement = await refinementFor(all, call, grounds.ranks);
  const positions = new Set(needed.map(({ position }) => position));
  const lending = await lendingFor(
    all.filter(({ position }) => positions.has(position)),
    {
      layers: refinement.onlySurface ? 1 : 0,
      fields: new Set(),
      namesPoints: true,
      joinsBlocks: call.given.seams === 'join',
    },
    grounds,
  );
  const tessellator = new Tessellator(call, refinement, lending, grounds);
  if (lending.lender) await tessellator.agree(grounds.isHeld);
  return {
    pieces: lending.pieces.map((piece) => ({ ...piece, load: () => tessellator.linear(piece) })),
    of: async (data, piece) =>
      (await tessellator.linear({ ...piece, load: () => Promise.resolve(data) }))!,
  };
}
