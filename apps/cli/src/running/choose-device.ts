import { availableParallelism, cpus } from 'node:os';
import { type Device, OptionError, resolveDevice, threadsDevice } from 'meshwright';
import type { DeviceFlags } from '../arguments/flags.js';

/** The cores that a rank is bound to, but no more than its share of the machine's. */
function shareOfCores(ranksHere: number): number {
  const cores = cpus().length || availableParallelism();
  return Math.max(1, Math.min(availableParallelism(), Math.floor(cores / ranksHere)));
}

/** @param ranksHere - How many ranks share this machine. */
export async function chooseDevice(
  { device: name, threads }: DeviceFlags,
  ranksHere = 1,
): Promise<Device> {
  const device = await resolveDevice(name);
  if (device.name === 'threads' && (threads !== undefined || ranksHere > 1))
    return threadsDevice({ threads: threads ?? shareOfCores(ranksHere) });
  if (threads === undefined) return device;
  throw new OptionError(`--threads is for the threads device, not for ${device.name}.`);
}
