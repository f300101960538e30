import { permutedArray, wrapArray } from '@meshwright/arrays';
import { groupEqual, reduceByKey } from '@meshwright/worklet';
import type { Regions } from '../contract/context.js';
import type { FilterDefinition } from '../contract/definition.js';
import type { FilterPass, Visit } from '../running/filter-pass.js';
import { loadAll } from '../running/loading.js';
import type { Found, RegionTable } from '../seams/regions.js';
import { joinedRegions, reportOf } from './regions.js';

/** Numbers the regions that a filter finds in each piece, for the mesh as a whole. */
export class RegionPass {
  #tables = new Map<number, RegionTable>();
  /** What was found in pieces that stay in memory anyway. */
  readonly #kept = new Map<number, Found>();

  constructor(private readonly find: NonNullable<FilterDefinition['regions']>) {}

  async #found({ task: { data, options, lacking }, context }: Visit): Promise<Found | undefined> {
    const members = lacking === undefined ? await this.find(data, options, context) : undefined;
    return members && { ...members, ...(await groupEqual(members.labels, context)) };
  }

  /** Looks at every piece, unless there is but one. All ranks call it. */
  async survey(pass: FilterPass, isHeld: boolean): Promise<void> {
    if (pass.pieces.length <= 1) return;
    const { ranks } = pass.workplace.setting;
    const own = await loadAll(pass.own, (piece) =>
      pass.visit(piece, async (visit) => {
        const found = await this.#found(visit);
        if (found && isHeld) this.#kept.set(piece.position, found);
        return found && reportOf(piece.position, await visit.showing(), found);
      }),
    );
    const reports = (await ranks.gather(own))?.flat().sort((a, b) => a.position - b.position);
    this.#tables = new Map(await ranks.broadcast(reports && joinedRegions(reports)));
  }

  async regionsIn(visit: Visit): Promise<Regions | undefined> {
    const {
      piece: { position },
      loan,
      context,
    } = visit;
    const found = this.#kept.get(position) ?? (await this.#found(visit));
    if (!found) return undefined;
    const { groups, amounts } = found;
    let table = this.#tables.get(position);
    if (!table && !loan.marks.cell) {
      const totals = amounts && (await reduceByKey(groups, amounts, context)).values;
      return { numbers: groups, totals: totals && permutedArray(totals, groups) };
    }
    if (!table) {
      [[, table]] = joinedRegions([await reportOf(position, await visit.showing(), found)]);
    }
    return {
      numbers: permutedArray(wrapArray(table.numbers), groups),
      totals: amounts && permutedArray(wrapArray(table.totals, amounts.type.width), groups),
    };
  }
}
