import { checkMesh } from '../contract/accepts.js';
import type { FilterCall, Task } from '../contract/call.js';
import type { FilterContext } from '../contract/context.js';
import { fieldsNeeded } from '../contract/fields-needed.js';
import { withLowOrdersPlain } from '../high-order/low-orders.js';
import { isHighOrder, tessellated } from '../high-order/prepare.js';
import { FieldCensus } from './field-census.js';
import { loadAll, loadInOrder, mapped, remembered, shareOf } from './loading.js';
import {
  type Demand,
  finish,
  type OpenStage,
  type Pass,
  type Piece,
  type Setting,
} from './stage.js';
import { Workplace } from './workplace.js';

/** A filter at work on the pieces of the stage before it. */
export class FilterPass {
  /** What the filter's surveys combined to. */
  shared: unknown;

  private constructor(
    private readonly call: FilterCall,
    /** Those of the input that can add to the output. */
    readonly pieces: readonly Piece[],
    private readonly input: Pass,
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
    const { definition, options } = call;
    const workplace = new Workplace(call, setting);
    // How finely cells are tessellated depends on every field that is passed on.
    const refines = Boolean(definition.highOrder && before.hasBasisFields);
    const fields = fieldsNeeded(call, refines ? undefined : demand.fields);
    const census = new FieldCensus(call, before, fields);
    const input = await before.start({ fields });
    let pieces = mapped(input.pieces, withLowOrdersPlain);
    if (definition.highOrder) {
      const isHeld = pieces[0]?.home !== undefined;
      const curved = isHeld
        ? await loadAll(shareOf(pieces, setting.ranks), async (piece) => {
            const data = await piece.load();
            return data && workplace.on([data], {}, (context) => isHighOrder(data, context));
          })
        : [];
      const isCurved = refines || (await setting.ranks.allGather(curved)).flat().includes(true);
      if (isCurved || !isHeld)
        pieces = await tessellated(
          isCurved ? remembered(pieces) : pieces,
          call,
          workplace,
          isCurved,
        );
    }
    if ('before' in definition && definition.before) pieces = remembered(pieces);
    const needs = definition.needs?.(options);
    pieces = pieces.filter(({ outline }) => !outline || (needs?.(outline) ?? true));
    const pass = new FilterPass(call, pieces, input, census, workplace);
    await pass.#survey();
    return pass;
  }

  get count(): number {
    return this.input.count;
  }

  /** This rank's share of the pieces. */
  get own(): readonly Piece[] {
    return shareOf(this.pieces, this.workplace.setting.ranks);
  }

  async check(isWhole: boolean): Promise<void> {
    await this.input.check(isWhole);
    await this.census.conclude(this.workplace.setting.ranks, isWhole);
  }

  /** Loads a piece, readies it for the filter, and gives what `work` makes of it. */
  async visit<R>(
    piece: Piece,
    work: (task: Task, context: FilterContext) => Promise<R | undefined>,
    share = this.#share,
  ): Promise<R | undefined> {
    const { call } = this;
    const data = await piece.load();
    if (!data) return undefined;
    const occasion = { piece: this.pieces.length > 1 ? piece : undefined, share };
    return this.workplace.on([data], occasion, async (context) => {
      const task = call.taskFor(data, this.census.find(data, piece.position));
      if (task.lacking === undefined) await checkMesh(call.definition, task.data, context);
      return work(task, context);
    });
  }

  /** The share of the call's progress that one visit makes. */
  get #share(): number {
    const { definition } = this.call;
    const rounds = 'before' in definition && definition.before ? 2 : 1;
    return 1 / (rounds * Math.ceil(this.pieces.length / this.workplace.setting.ranks.size));
  }

  async #survey(): Promise<void> {
    const { definition, options } = this.call;
    const before = 'before' in definition ? definition.before : undefined;
    if (!before) return;
    const { ranks } = this.workplace.setting;
    const own: unknown[] = [];
    const look = (piece: Piece): Promise<{ survey: unknown } | undefined> =>
      this.visit(piece, async (task, context) =>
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
