import type { ArrayHandle } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import { type DataSet, toHost, type WholeMesh } from '@meshwright/dataset';
import { logger } from '@meshwright/log';
import { type Device, invoke, type RunOptions } from '@meshwright/worklet';
import { alone, type Ranks } from './ranks.js';

const log = logger('filters');

/** Where a grid lies in a larger one. */
export interface GridPlace {
  /** The indices that its first point has there. */
  readonly firstIndex: readonly number[];
  /** The number of points along each axis of the larger grid. */
  readonly dimensions: readonly number[];
  /** @internal The same for all blocks of one larger grid. */
  readonly whole: number;
}

/** The regions of a mesh. Both arrays have a value for each member that the filter found. */
export interface Regions {
  /** From 0, in the order of the regions' first members. It is -1 for one that has only ghosts. */
  readonly numbers: IdArray;
  /** The sums of the `amounts` in the member's region. */
  readonly totals?: ArrayHandle;
}

/** What a filter works with. It serves as the options of any primitive: `gather(values, ids, context)`. */
export interface FilterContext extends RunOptions {
  readonly device: Device;
  /** {@link invoke}, on the caller's device and under the caller's signal. */
  readonly invoke: typeof invoke;
  /** The processes that share the partitions. There is one, unless the filter is `distributed`. */
  readonly ranks: Ranks;
  /** What belongs to the mesh that the partition is part of. */
  readonly whole?: WholeMesh;
  /** For a filter that takes `neighbors`: where a grid lies in the larger one that it is a block of. */
  readonly place?: GridPlace;
  /** For a filter that declares `regions`: what they are in the whole mesh. */
  readonly regions?: Regions;
  /** Says how much of this partition's work is done, from 0 to 1. */
  readonly progress: (fraction: number) => void;
  /** Brings `data` back from a GPU, for a step that has to run on the host, and logs why it does. */
  readonly onHost: (data: DataSet, reason: string) => Promise<DataSet>;
  /** Logs a warning once, however many partitions give rise to it. */
  readonly warn: (message: string) => void;
}

/** Makes the context for one of a call's equal steps, which may run on a form of its device. */
export type ContextMaker = (step: number, steps: number, device?: Device) => FilterContext;

/** The contexts of one call of a filter. `said` holds the messages that it has logged so far. */
export function contextsFor(
  filter: string,
  device: Device,
  { signal, onProgress, scope }: RunOptions,
  { ranks = alone, said = new Set() }: { ranks?: Ranks; said?: Set<string> } = {},
): ContextMaker {
  const once = (level: 'info' | 'warning', message: string): void => {
    if (!said.has(message)) log[level](`${filter}: ${message}`);
    said.add(message);
  };
  const warn = (message: string): void => once('warning', message);
  const onHost = (data: DataSet, reason: string): Promise<DataSet> => {
    if (device.hasOwnMemory) once('info', `part of it runs on the CPU, as ${reason}.`);
    return toHost(data);
  };
  let reported = 0;
  return (step, steps, on = device) => {
    // A scope for each partition lets go of a device's copies as soon as they have served.
    const run = { device: on, signal, scope: scope ?? {} };
    const progress = (fraction: number): void => {
      const overall = (step + Math.min(fraction, 1)) / steps;
      if (overall > reported) onProgress?.((reported = overall));
    };
    return {
      ...run,
      invoke: (worklet, args, options) => invoke(worklet, args, { ...run, ...options }),
      ranks,
      progress,
      onHost,
      warn,
    };
  };
}
