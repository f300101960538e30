import type { ArrayHandle } from '@meshwright/arrays';
import { OptionError } from '@meshwright/types';
import { suggestNames } from '@meshwright/types/internal';
import { debugDevice } from './debug/debug.js';
import type { Device } from './device.js';
import { serialDevice } from './serial.js';

/** Makes a device when it is first asked for. */
export type DeviceFactory = () => Device | Promise<Device>;

interface Choices {
  readonly registered: Map<string, DeviceFactory>;
  defaultDevice: Device | string;
}

// An app may hold two copies of this package, and what it chooses through one must hold for both.
const shared = globalThis as { [key: symbol]: Choices | undefined };
const choices: Choices = (shared[Symbol.for('meshwright.devices')] ??= {
  registered: new Map(),
  defaultDevice: 'serial',
});

const builtIn = new Map<string, DeviceFactory>([
  ['serial', () => serialDevice],
  ['debug', () => debugDevice],
]);

/** Lets calls choose a device by `name`. `create` is called on first use, and again only if it failed. */
export function registerDevice(name: string, create: DeviceFactory): void {
  let device: Device | Promise<Device> | undefined;
  choices.registered.set(name, async () => {
    try {
      return await (device ??= create());
    } catch (error) {
      device = undefined;
      throw error;
    }
  });
}

/** The names that the `device` option accepts. */
export function deviceNames(): string[] {
  return [...new Set([...builtIn.keys(), ...choices.registered.keys()])];
}

function factoryNamed(name: string): DeviceFactory {
  const factory = choices.registered.get(name) ?? builtIn.get(name);
  if (factory) return factory;
  throw new OptionError(
    `There is no device ${JSON.stringify(name)}. ${suggestNames(name, deviceNames())}`,
  );
}

/**
 * Sets the device for calls that name none. It starts as `serial`, or as `threads` once the
 * all-in-one `meshwright` package is imported.
 */
export function setDefaultDevice(device: Device | string): void {
  if (typeof device === 'string') factoryNamed(device);
  choices.defaultDevice = device;
}

/** The device that a `device` option stands for. */
export async function resolveDevice(
  device: Device | string = choices.defaultDevice,
): Promise<Device> {
  return typeof device === 'string' ? factoryNamed(device)() : device;
}

/** Runs `work` on the device that an option stands for, letting an automatic one choose by `arrays`. */
export async function withDevice<R>(
  option: Device | string | undefined,
  arrays: () => readonly ArrayHandle[],
  work: (device: Device) => Promise<R>,
): Promise<R> {
  const device = await resolveDevice(option);
  return device.delegate ? device.delegate(arrays(), work) : work(device);
}
