import type { ArrayHandle } from '@meshwright/arrays';
import type { CellSet } from '@meshwright/cells';
import type {
  CallArguments,
  CallResult,
  Destinations,
  ParameterList,
  Returns,
  WidthsChecked,
} from '../definition/signature.js';
import type { Worklet, WorkletKind } from '../definition/worklet.js';
import type { RunOptions } from '../devices/device.js';
import { withDevice } from '../devices/registry.js';
import type { KeyGroups } from '../primitives/by-key.js';
import { arraysAmong } from './arguments.js';
import { domainOf } from './domain.js';
import { type LaunchOptions, prepare } from './prepare.js';

/** The argument that tells each kind of worklet what to visit. */
export interface DomainArguments {
  'map-field': unknown;
  'visit-cells': { readonly cells: CellSet };
  'visit-points': { readonly cells: CellSet };
  'visit-neighborhoods': { readonly cells: CellSet };
  'reduce-groups': { readonly groups: KeyGroups };
}

/** The options of {@link invoke}. */
export interface InvokeOptions<Into = unknown> extends RunOptions, LaunchOptions<Into> {}

/**
 * Runs a worklet, and resolves to its results as new arrays.
 *
 * @example
 * const speeds = await invoke(inverseLength, { v: velocities, scale: 2 }, { device: 'serial' });
 */
export async function invoke<
  K extends WorkletKind,
  A extends ParameterList,
  R extends Returns,
  const Given extends CallArguments<A> & DomainArguments[K],
>(
  worklet: Worklet<K, A, R>,
  args: Given & NoInfer<WidthsChecked<A, Given>>,
  options: InvokeOptions<Destinations<R>> = {},
): Promise<CallResult<R>> {
  const { signal, onProgress, scope = {} } = options;
  const arrays = (): ArrayHandle[] => arraysAmong(args);
  return withDevice(options.device, arrays, async (device) => {
    const domain = await domainOf(worklet, args, { device, signal, scope });
    const { launches, result } = prepare(worklet, args, domain, options);
    signal?.throwIfAborted();
    for (const [done, launch] of launches.entries()) {
      const report =
        onProgress && ((fraction: number) => onProgress((done + fraction) / launches.length));
      await device.run(launch, { signal, onProgress: report, scope });
    }
    onProgress?.(1);
    return result as CallResult<R>;
  });
}
