/**
 * Runs worklets on WebGPU, in browsers and in Node.
 *
 * @module @meshwright/device-webgpu
 */

import { DeviceError } from '@meshwright/types';
import { createWebGpuDevice, type WebGpuDevice, type WebGpuOptions } from './device.js';

export * from './portable.js';

/** Dawn ends, and takes its devices with it, once nothing refers to this. */
let dawn: GPU | undefined;

async function findDawn(): Promise<GPU> {
  const { create } = await import('webgpu').catch((cause: Error) => {
    const missing = (cause as NodeJS.ErrnoException).code === 'ERR_MODULE_NOT_FOUND';
    const problem = missing
      ? 'needs the package "webgpu": npm install webgpu'
      : `did not load: ${cause.message}`;
    throw new DeviceError(`WebGPU in Node ${problem}`, { cause });
  });
  return (dawn ??= create([]));
}

/**
 * A device that compiles worklets to WGSL, and runs them through the optional package `webgpu`.
 * Floats have 32 bits there, and integer arithmetic wraps at 32 bits.
 */
export function webgpuDevice(options: WebGpuOptions = {}): Promise<WebGpuDevice> {
  return createWebGpuDevice(findDawn, options);
}
