import type { DataSet } from '@meshwright/dataset';
import { logCategories } from '@meshwright/log';
import type { Device } from '@meshwright/worklet';
import { withDevice } from '@meshwright/worklet/internal';
import type { FilterCall } from '../contract/call.js';
import { contextsFor, type FilterContext } from '../contract/context.js';
import type { Ranks } from '../contract/ranks.js';
import { arraysToFilter } from './loading.js';
import type { Piece, Setting } from './stage.js';

/** The passes over a partition of fewer cells are too short for threads to share well. */
export const SMALL_PARTITION = 100_000;

/** Where some work stands in a call. */
interface Occasion {
  /** The piece that it is on, if there are others. */
  readonly piece?: Piece;
  /** Its share of the call's progress. Default: none. */
  readonly share?: number;
  readonly ranks?: Ranks;
}

/** Gives the work of one call its device and its contexts, and adds up their progress. */
export class Workplace {
  readonly #signal: AbortSignal | undefined;
  readonly #said = new Set<string>();
  #done = 0;

  constructor(
    private readonly call: FilterCall,
    readonly setting: Setting,
  ) {
    const [own, shared] = [call.given.signal, setting.signal];
    this.#signal = own && shared ? AbortSignal.any([own, shared]) : (own ?? shared);
  }

  /** Runs `work` on the device that suits `partitions`. */
  on<R>(
    partitions: readonly DataSet[],
    { piece, share = 0, ranks }: Occasion,
    work: (context: FilterContext) => Promise<R>,
  ): Promise<R> {
    this.#signal?.throwIfAborted();
    const { definition, given } = this.call;
    const overlaps = piece && piece.company !== 0 && partitions[0].cellCount < SMALL_PARTITION;
    let reached = 0;
    const onProgress = (fraction: number): void => {
      const before = this.#done;
      const done = before + share * (fraction - reached);
      // The shares add up to 1 only to within rounding.
      this.#done = done > 1 - 1e-9 ? 1 : done;
      reached = fraction;
      if (this.#done > before) given.onProgress?.(this.#done);
    };
    const run = async (chosen: Device): Promise<R> => {
      const device = (overlaps && chosen.overlapping?.device) || chosen;
      const control = { signal: this.#signal, scope: given.scope, onProgress };
      const context = contextsFor(definition.name, device, control, { ranks, said: this.#said })(
        0,
        1,
      );
      const result = await work(context);
      context.progress(1);
      return result;
    };
    if (this.setting.device) return run(this.setting.device);
    const onDevice = (): Promise<R> =>
      withDevice(given.device, () => arraysToFilter(partitions), run);
    return share > 0 ? logCategories.pipeline.scope(definition.name, onDevice) : onDevice();
  }

  /** Reports that all is done, unless the shares have added up to that. */
  finish(): void {
    if (this.#done < 1) this.call.given.onProgress?.((this.#done = 1));
  }
}
