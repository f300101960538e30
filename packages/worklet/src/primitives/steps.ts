// A primitive is a few worklets in a row, or a device's own form of it.
import type { RunOptions } from '../devices/device.js';
import { resolveDevice } from '../devices/registry.js';
import type { TunedPrimitives } from './tuned.js';

/** The options for one step of a primitive, whose progress is not the whole primitive's. */
export function stepOptions({ device, signal, scope = {} }: RunOptions): RunOptions {
  return { device, signal, scope };
}

/** The tuned primitives of the device that `options` name, if it has any. */
export async function tunedFor({ device }: RunOptions): Promise<TunedPrimitives | undefined> {
  return (await resolveDevice(device)).primitives;
}
