import type { ArrayHandle } from '@meshwright/arrays';
import type { Launch } from '../launch/launch.js';
import type { TunedPrimitives } from '../primitives/tuned.js';

/** How a caller follows and stops work. */
export interface RunControl {
  /** Stops the work promptly. The call then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Told the share of the work that is done, rising from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
  /**
   * @internal Any object that stands for a series of calls during which the caller changes no array itself.
   * A device may then copy an input once for the whole series. Filters pass one.
   */
  readonly scope?: object;
}

/** The options of everything that runs on a device. */
export interface RunOptions extends RunControl {
  /** A device, or the name of a registered one. Default: see `setDefaultDevice`. */
  readonly device?: Device | string;
}

/** Something that runs worklets. Only Meshwright's own packages make devices. */
export interface Device {
  readonly name: string;
  /** Whether results stay in the device's own memory until they are asked for. */
  readonly hasOwnMemory?: boolean;
  /** How many threads it runs on, if that is a fixed few. Primitives cut their work to suit. */
  readonly threads?: number;
  /**
   * @internal A form of the device for many small and independent pieces of work, which it takes
   * `concurrency` at a time. It gives each thread whole jobs, where sharing one would not pay.
   */
  readonly overlapping?: { readonly device: Device; readonly concurrency: number };
  /** @internal Its own forms of the parallel primitives. */
  readonly primitives?: TunedPrimitives;
  /** @internal For a device that only chooses among others: has `work` on `arrays` done by one of them. */
  delegate?<R>(arrays: readonly ArrayHandle[], work: (device: Device) => Promise<R>): Promise<R>;
  /** @internal Resolves when later work and reads will see its results. */
  run(launch: Launch, control: RunControl): Promise<void>;
}
