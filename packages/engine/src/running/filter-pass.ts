import type { DataSet, WholeMesh } from '@meshwright/dataset';
import { GLOBAL_IDS } from '@meshwright/dataset/internal';
import { checkMesh } from '../contract/accepts.js';
import type { FilterCall, Task } from '../contract/call.js';
import type { FilterContext } from '../contract/context.js';
import { fieldsNeeded } from '../contract/fields-needed.js';
import { wantsOf } from '../contract/wants.js';
import { isMarked, type Loan } from '../ghosts/loan.js';
import type { Showing } from '../ghosts/showing.js';
import type { RegionPass } from '../seams/region-pass.js';
import { FieldCensus } from './field-census.js';
import type { Lending } from './lending.js';
import { loadInOrder, shareOf } from './loading.js';
import { prepared, takenOver } from './preparing.js';
import {
  type Demand,
  finish,
  type OpenStage,
  type Pass,
  type Piece,
  type Setting,
} from './stage.js';
import { Workplace } from './workplace.js';

/** One piece, ready for the filter. */
export interface Visit {
  readonly piece: Piece;
  readonly loan: Loan;
  readonly task: Task;
  readonly context: FilterContext;
  /** How the loan is shown to the filter. */
  readonly showing: () => Promise<Showing>;
}

/** A filter at work on the pieces of the stage before it. */
export class FilterPass {
  /** What the filter's surveys combined to. */
  shared: unknown;
  #regions: RegionPass | undefined;

  private constructor(
    private readonly call: FilterCall,
    readonly whole: WholeMesh,
    private readonly input: Pass,
    private readonly lending: Lending,
    private readonly census: FieldCensus,
    readonly workplace: Workplace,
  ) {}

  /** Starts the stage before, and does the surveys. All ranks call it. */
  static async start(
    call: FilterCall,
    before: OpenStage,
    demand: Demand,
    setting: Setting,
  ): Promise<FilterPass> {
    const { definition } = call;
    const workplace = new Workplace(call, setting);
    const whole = call.wholeAfter(before.whole);
    const seams = call.seamsIn(whole);
    // How finely cells are tessellated depends on every field that is passed on.
    const refines = Boolean(definition.highOrder && before.hasBasisFields);
    const wants = wantsOf(call, demand.wants);
    const fields = fieldsNeeded(call, refines ? undefined : demand.fields);
    const census = new FieldCensus(call, before, fields);
    const usesIds =
      fields && seams !== 'keep' && (wants || refines || demand.fields?.has(GLOBAL_IDS));
    const input = await before.start({
      fields: usesIds ? new Set([...fields, GLOBAL_IDS]) : fields,
      wants: call.sharesLoans ? wants : undefined,
      groups: demand.groups,
    });
    const groupOf = demand.groups?.(input.count);
    const grounds = {
      workplace,
      seams,
      ranks: setting.ranks,
      groupOf,
      isHeld: input.isHeld ?? false,
    };
    const lending =
      input.borrow && wants
        ? takenOver(input, wants, call)
        : await prepared(input.pieces, call, call.takesSeams ? wants : undefined, grounds, refines);
    const pass = new FilterPass(call, whole, input, lending, census, workplace);
    await pass.#survey();
    if (definition.regions) {
      pass.#regions = new (await import('../seams/region-pass.js')).RegionPass(definition.regions);
      await pass.#regions.survey(pass, grounds.isHeld);
    }
    return pass;
  }

  /** Those of the input that can add to the output. */
  get pieces(): readonly Piece[] {
    return this.lending.pieces;
  }

  get count(): number {
    return this.input.count;
  }

  /** This rank's share of the pieces. */
  get own(): readonly Piece[] {
    return shareOf(this.pieces, this.workplace.setting.ranks);
  }

  /** Whether the loans go on to the next filter, with what this one adds to them. */
  get passesLoans(): boolean {
    return Boolean(
      this.lending.isGeneral && this.call.definition.addsFields && this.call.sharesLoans,
    );
  }

  async check(isWhole: boolean): Promise<void> {
    await this.input.check(isWhole);
    await this.census.conclude(this.workplace.setting.ranks, isWhole);
  }

  /** Loads a piece, readies it for the filter, and gives what `work` makes of it. */
  async visit<R>(
    piece: Piece,
    work: (visit: Visit) => Promise<R | undefined>,
    share = this.#share,
  ): Promise<R | undefined> {
    const { call, whole } = this;
    const loan = await this.lending.borrow(piece);
    if (!loan) return undefined;
    let shown: Showing | undefined;
    const showing = async (): Promise<Showing> =>
      (shown ??= new (await import('../ghosts/showing.js')).Showing(loan, call));
    const { data } = isMarked(loan) ? await showing() : loan;
    const occasion = { piece: this.pieces.length > 1 ? piece : undefined, share };
    return this.workplace.on([data], occasion, async (given) => {
      const context = { ...given, whole, place: loan.place };
      const task = call.taskFor(data, this.census.find(data, piece.position));
      if (task.lacking === undefined) await checkMesh(call.definition, task.data, context);
      return work({ piece, loan, task, context, showing });
    });
  }

  /** What a filter that works on each partition apart makes of all that it is shown. */
  async executed(visit: Visit): Promise<DataSet | undefined> {
    const { task, context } = visit;
    const regions = await this.#regions?.regionsIn(visit);
    return this.call.execute(task, { ...context, regions }, this.shared);
  }

  /** The share of the call's progress that one visit makes. */
  get #share(): number {
    return (
      1 / (this.call.rounds * Math.ceil(this.pieces.length / this.workplace.setting.ranks.size))
    );
  }

  async #survey(): Promise<void> {
    const { definition, options } = this.call;
    const before = 'before' in definition ? definition.before : undefined;
    if (!before) return;
    const { ranks } = this.workplace.setting;
    const own: unknown[] = [];
    const look = (piece: Piece): Promise<{ survey: unknown } | undefined> =>
      this.visit(piece, async ({ task, context }) =>
        task.lacking === undefined
          ? { survey: await before.survey(task.data, task.options, context) }
          : undefined,
      );
    for await (const [{ survey }] of loadInOrder(this.own, look)) {
      own.push(survey);
      if (before.isSettled?.(own)) break;
    }
    await (before.isSettled ? this.check(false) : finish(this));
    const all = await ranks.gather(own);
    this.shared = await ranks.broadcast(all && before.combine(all.flat(), options));
  }
}
