import { type DataSet, toHost } from '@meshwright/dataset';
import type { FilterContext } from '@meshwright/filters';
import {
  arraysToFilter,
  checkMesh,
  contextsFor,
  type Extents,
  extentsOf,
  fieldsNeeded,
  type FilterCall,
  joinExtents,
  prepareHighOrder,
  SMALL_PARTITION,
  type Task,
  withLowOrdersPlain,
} from '@meshwright/filters/internal';
import { logCategories } from '@meshwright/log';
import { type Device } from '@meshwright/worklet';
import { withDevice } from '@meshwright/worklet/internal';
import { loadAll, loadInOrder, remembered, shareOf } from '../loading.js';
import {
  finish,
  type Needed,
  type OpenStage,
  type Pass,
  type Piece,
  type Setting,
} from '../stage.js';
import { FieldCensus } from './field-census.js';

async function extentsIn(data: DataSet | undefined): Promise<Extents | undefined> {
  return data && extentsOf(await toHost(withLowOrdersPlain(data)));
}

/** A filter at work on the pieces of the stage before it. */
export class FilterPass {
  /** Those of the input that can add to the output. */
  readonly pieces: readonly Piece[];
  /** What the filter's surveys combined to. */
  shared: unknown;
  readonly #all: readonly Piece[];
  readonly #signal: AbortSignal;
  readonly #said = new Set<string>();
  #extents: Promise<Extents> | undefined;
  readonly #progress = { done: 0, reported: 0 };

  private constructor(
    private readonly call: FilterCall,
    private readonly input: Pass,
    private readonly census: FieldCensus,
    private readonly setting: Setting,
    isSurveyed: boolean,
  ) {
    const { definition, options, given } = call;
    const needs = definition.needs?.(options);
    this.#all = isSurveyed ? remembered(input.pieces) : input.pieces;
    this.pieces = this.#all.filter(({ outline }) => !outline || (needs?.(outline) ?? true));
    this.#signal = given.signal ? AbortSignal.any([given.signal, setting.signal]) : setting.signal;
  }

  /** Starts the stage before, and does the surveys. All ranks call it. */
  static async start(
    call: FilterCall,
    before: OpenStage,
    wanted: Needed,
    setting: Setting,
  ): Promise<FilterPass> {
    const { definition } = call;
    // How finely cells are tessellated depends on every field that is passed on.
    const refines = Boolean(definition.highOrder && before.hasBasisFields);
    const needed = fieldsNeeded(call, refines ? undefined : wanted);
    const census = new FieldCensus(call, before, needed);
    const input = await before.start(needed);
    const isSurveyed = refines || ('before' in definition && Boolean(definition.before));
    const pass = new FilterPass(call, input, census, setting, isSurveyed);
    const isHeld = input.pieces[0]?.home !== undefined;
    if (refines || (definition.highOrder && isHeld)) await pass.#shareExtents();
    await pass.#survey();
    return pass;
  }

  get count(): number {
    return this.input.count;
  }

  /** This rank's share of the pieces. */
  get own(): readonly Piece[] {
    return shareOf(this.pieces, this.setting.ranks);
  }

  async check(isWhole: boolean): Promise<void> {
    await this.input.check(isWhole);
    await this.census.conclude(this.setting.ranks, isWhole);
  }

  /** The check that follows the work on all pieces. */
  finish(): Promise<void> {
    return finish(this);
  }

  /** Loads a piece, readies it for the filter, and gives what `work` makes of it. */
  async visit<R>(
    piece: Piece,
    work: (task: Task, context: FilterContext) => Promise<R | undefined>,
  ): Promise<R | undefined> {
    const { call } = this;
    const loaded = await piece.load();
    if (!loaded) return undefined;
    const isSmall = this.pieces.length > 1 && loaded.cellCount < SMALL_PARTITION;
    return this.onDevice([loaded], async (device) => {
      const context = this.contextOn((isSmall && device.overlapping?.device) || device);
      const extents = (): Promise<Extents> => this.#extentsBeside(piece, loaded);
      const [data] = await prepareHighOrder(call, [loaded], () => context, extents);
      const task = call.taskFor(data, this.census.find(data, piece.position));
      if (task.lacking === undefined) await checkMesh(call.definition, task.data, context);
      const result = await work(task, context);
      context.progress(1);
      return result;
    });
  }

  /** Runs `work` on the call's device, in a timed scope. */
  onDevice<R>(partitions: readonly DataSet[], work: (device: Device) => Promise<R>): Promise<R> {
    this.#signal.throwIfAborted();
    return logCategories.pipeline.scope(this.call.definition.name, () =>
      withDevice(this.call.given.device, () => arraysToFilter(partitions), work),
    );
  }

  /** A context for one piece; or with `ranks`, for all of them at once. */
  contextOn(device: Device, ranks?: Setting['ranks']): FilterContext {
    const { definition, given } = this.call;
    const rounds = 'before' in definition && definition.before ? 2 : 1;
    const steps = rounds * Math.ceil(this.pieces.length / this.setting.ranks.size);
    const progress = this.#progress;
    let last = 0;
    const onProgress = (fraction: number): void => {
      progress.done += fraction - last;
      last = fraction;
      const overall = Math.min(1, progress.done / (steps + Number('executeAll' in definition)));
      if (overall > progress.reported) given.onProgress?.((progress.reported = overall));
    };
    const control = { signal: this.#signal, onProgress };
    return contextsFor(definition.name, device, control, { ranks, said: this.#said })(0, 1);
  }

  async #shareExtents(): Promise<void> {
    const { ranks } = this.setting;
    const own = await loadAll(shareOf(this.#all, ranks), async (each) =>
      extentsIn(await each.load()),
    );
    const all = await ranks.gather(joinExtents(own));
    this.#extents = Promise.resolve(await ranks.broadcast(all && joinExtents(all)));
  }

  /**
   * The ranges over all pieces. Where curved cells come as a surprise, the other ranks cannot be
   * asked, so this one looks at every piece itself.
   */
  #extentsBeside(piece: Piece, data: DataSet): Promise<Extents> {
    return (this.#extents ??= loadAll(this.#all, async (each) =>
      extentsIn(each.position === piece.position ? data : await each.load()),
    ).then(joinExtents));
  }

  async #survey(): Promise<void> {
    const { definition, options } = this.call;
    const before = 'before' in definition ? definition.before : undefined;
    if (!before) return;
    const { ranks } = this.setting;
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
    await (before.isSettled ? this.check(false) : this.finish());
    const all = await ranks.gather(own);
    this.shared = await ranks.broadcast(all && before.combine(all.flat(), options));
  }
}
