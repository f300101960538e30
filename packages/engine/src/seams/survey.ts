// Looks at each partition once, keeps its border, and finds where the borders meet. A rank sees only
// its own borders and those near them.
import type { WholeMesh } from '@meshwright/dataset';
import type { FilterContext } from '../contract/context.js';
import type { Ranks } from '../contract/ranks.js';
import type { Wants } from '../contract/wants.js';
import { uncountedPoints } from '../ghosts/dropping.js';
import type { Loan } from '../ghosts/loan.js';
import { isHighOrder } from '../high-order/prepare.js';
import type { Piece } from '../running/stage.js';
import type { Surveyed } from './border.js';
import { type Box, hullOf, NO_BOX, overlapOf, sizesOf, touch, touching } from './boxes.js';
import { inOrder, neighborsOf, sketchesOf, withNeighbors } from './exchange.js';
import { Atlas, levelsOf } from './grids/atlas.js';
import { contactsByAxes, contactsByExtents, contactsByPoints } from './grids/contacts.js';
import { type GridBorder, gridBorder, outlineOf } from './grids/grid-border.js';
import { gridLoan } from './grids/grid-loan.js';
import { matched } from './meshes/evidence.js';
import type { Matching } from './meshes/matching.js';
import { type MeshBorder, meshBorder } from './meshes/mesh-border.js';
import { MeshLender } from './meshes/mesh-loan.js';

/** Lends the partitions of one mesh what a filter wants. */
export interface Lender {
  /** `loan`, which is of the partition at `position` alone, with what it is lent. */
  lend(loan: Loan, position: number): Loan;
  /** Whether any filter would be lent the same cells, so that a loan may go from one to the next. */
  readonly isGeneral: boolean;
  /** Whether some partition has high-order cells or fields. */
  readonly isCurved: boolean;
  /** How the points of the borders match, unless all partitions are lent grids. */
  readonly matching?: Matching;
}

/** The partitions to survey. */
export interface Terrain {
  readonly ranks: Ranks;
  readonly seams: WholeMesh['seams'];
  /** Gives what `look` makes of each of this rank's partitions, in order. */
  each<R>(
    look: (
      loan: Loan,
      piece: Pick<Piece, 'position'>,
      context: FilterContext,
    ) => Promise<R | undefined>,
  ): Promise<R[]>;
}

class Survey {
  /** What differs from one filter's loans to another's, or among the partitions. */
  readonly #traits = new Set<string>();

  constructor(
    private readonly terrain: Terrain,
    private readonly wants: Wants,
  ) {}

  /** The border that `make` finds in each of this rank's partitions that takes part. */
  #borders<B>(make: (surveyed: Surveyed) => Promise<B | undefined>): Promise<B[]> {
    const { terrain, wants } = this;
    return terrain.each(async (given, { position }, context) => {
      const { own } = given;
      if (own.pointCount === 0) return undefined;
      const lacks = wants.required?.some((name) => !own.field(name));
      if (await isHighOrder(own, context)) this.#traits.add('curved').add('odd');
      const isOdd = lacks || given.marks.cell || own.ties?.nesting;
      this.#traits.add(
        isOdd
          ? 'odd'
          : own.fields
              .map((each) => `${each.association} ${each.name}`)
              .sort()
              .join(),
      );
      if (lacks) return undefined;
      const onHost = await context.onHost(own.with({ fields: [] }), 'seams are found there');
      const point = wants.owners ? uncountedPoints(given) : given.marks.point;
      const group = { join: 0, blocks: own.ties?.block, keep: undefined }[terrain.seams ?? 'keep'];
      return make({
        ...{ position, wants, context },
        loan: { ...given, marks: { ...given.marks, point } },
        id: onHost.ties?.id ?? own.metadata.domainId ?? position,
        group: group ?? -1 - position,
      });
    });
  }

  async #all(isSo: boolean): Promise<boolean> {
    return !(await this.terrain.ranks.allGather(isSo)).includes(false);
  }

  async #findings(): Promise<Pick<Lender, 'isGeneral' | 'isCurved'>> {
    const traits = new Set((await this.terrain.ranks.allGather([...this.#traits])).flat());
    return { isGeneral: traits.size <= 1 && !traits.has('odd'), isCurved: traits.has('curved') };
  }

  /** Cells of lower dimension than their space can meet anywhere, and not only at their rims. */
  async #furtherBoxes(own: readonly MeshBorder[]): Promise<Map<number, Box[]>> {
    const { ranks } = this.terrain;
    const flats = inOrder(
      await ranks.allGather(
        own.map(({ position, flatBoxes, units }) => ({
          position,
          flatBoxes,
          isAppended: units.length > 1,
        })),
      ),
    );
    const sketches = await sketchesOf(own, ranks);
    const extents = (await ranks.allGather(own.map(({ extent }) => extent))).flat();
    const sizes = sizesOf(extents.reduce(hullOf, NO_BOX));
    const dimension = sizes.filter((size) => size > 0).length;
    const boxes = new Map<number, Box[]>();
    const add = (n: number, box: Box): unknown =>
      (
        boxes.get(sketches[n].position) ??
        boxes.set(sketches[n].position, []).get(sketches[n].position)!
      ).push(box);
    neighborsOf(sketches).forEach((list, n) => {
      if (flats[n].isAppended) list.push(n);
      for (const flat of flats[n].flatBoxes.slice(0, dimension))
        for (const other of list.filter((each) => touch(flat, sketches[each].box)))
          for (const each of [n, other]) add(each, overlapOf(flat, sketches[other].box));
    });
    return boxes;
  }

  /** @param found - This rank's borders, if they are all there already. */
  async #matching(found?: readonly MeshBorder[]): Promise<Matching> {
    const [{ ranks }, { joinsBlocks = false }] = [this.terrain, this.wants];
    let own = found ?? (await this.#borders((surveyed) => meshBorder(surveyed, [])));
    const further = await this.#furtherBoxes(own);
    if (own.some(({ position }) => further.has(position))) {
      const first = new Map(own.map((border) => [border.position, border]));
      own = await this.#borders(async (surveyed) => {
        const boxes = further.get(surveyed.position);
        return boxes ? meshBorder(surveyed, boxes) : first.get(surveyed.position);
      });
    }
    return matched(await withNeighbors(own, this.wants, ranks), joinsBlocks);
  }

  async #ofMeshes(matching: Matching): Promise<Lender> {
    const lender = new MeshLender(matching, this.wants);
    return {
      lend: (loan, position) => lender.lend(loan, position),
      ...(await this.#findings()),
      matching,
    };
  }

  async #ofGrids(own: readonly GridBorder[]): Promise<Lender> {
    const {
      terrain: { ranks },
      wants,
    } = this;
    const outlines = inOrder(await ranks.allGather(own.map(outlineOf)));
    const borders = new Map(
      (await withNeighbors(own, wants, ranks)).map((each) => [each.position, each]),
    );
    const positions = new Set(own.map(({ position }) => position));
    const levels = levelsOf(outlines);
    const isNested = [...levels.values()].some(Boolean);
    const areAlike = (a: number, b: number): boolean => levels.get(a) === levels.get(b);

    let contacts = isNested ? undefined : contactsByExtents(outlines, borders, positions);
    const areExtents = await this.#all(contacts !== undefined);
    let matching: Matching | undefined;
    if (!areExtents && outlines.every(({ isPlain }) => isPlain)) {
      const near = [...borders.values()];
      const pairs = touching(near.map(({ box }) => box)).flatMap((list, n) =>
        positions.has(near[n].position) ? list.map((other) => [near[n], near[other]] as const) : [],
      );
      contacts = contactsByAxes(
        pairs.filter(([a, b]) => a.group === b.group && areAlike(a.position, b.position)),
      );
    } else if (!areExtents) {
      matching = await this.#matching();
      contacts = contactsByPoints(matching, borders, positions);
    }
    const areAll = await this.#all(contacts!.areAll);
    if (!areAll && !isNested && !wants.keepsGrids)
      return { ...(await this.#ofMeshes(matching ?? (await this.#matching()))), isGeneral: false };

    const list = (await ranks.allGather(contacts!.list)).flat();
    const atlas = new Atlas(
      outlines,
      list.filter(({ from, to }) => areAlike(from, to)).sort((a, b) => a.from - b.from),
      areExtents,
    );
    const { isGeneral, isCurved } = await this.#findings();
    return {
      isGeneral: isGeneral && areAll,
      isCurved,
      lend(loan, position) {
        const border = borders.get(position);
        return border ? gridLoan(loan, border, atlas, borders, wants) : loan;
      },
    };
  }

  async lender(): Promise<Lender> {
    const found = await this.#borders<GridBorder | MeshBorder>((surveyed) => {
      const { cells } = surveyed.loan.own;
      const isGrid =
        cells.kind === 'structured' && cells.extents.length > 0 && !surveyed.loan.own.ties?.pieces;
      return isGrid && !this.wants.namesPoints ? gridBorder(surveyed) : meshBorder(surveyed, []);
    });
    const grids = found.filter((border) => 'real' in border);
    if (!this.wants.namesPoints && (await this.#all(grids.length === found.length)))
      return this.#ofGrids(grids);
    const meshes = found.filter((border) => 'lists' in border);
    return this.#ofMeshes(await this.#matching(grids.length === 0 ? meshes : undefined));
  }
}

/** Surveys the seams of a mesh. All ranks call it. */
export async function lenderFor(terrain: Terrain, wants: Wants): Promise<Lender> {
  const lender = await new Survey(terrain, wants).lender();
  return {
    ...lender,
    lend(loan, position) {
      const point = wants.owners ? uncountedPoints(loan) : loan.marks.point;
      return lender.lend({ ...loan, marks: { ...loan.marks, point } }, position);
    },
  };
}
