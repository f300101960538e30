import { DeviceError } from '@meshwright/types';
import { createWebGpuDevice, type WebGpuDevice, type WebGpuOptions } from './device.js';

export * from './portable.js';

function findInBrowser(): Promise<GPU> {
  const gpu = globalThis.navigator?.gpu;
  const missing =
    'There is no WebGPU here. It needs a browser that has it, and a page from HTTPS or localhost.';
  return gpu ? Promise.resolve(gpu) : Promise.reject(new DeviceError(missing));
}

/**
 * A device that compiles worklets to WGSL. Results stay on the GPU until they are asked for.
 * Floats have 32 bits there, and integer arithmetic wraps at 32 bits.
 *
 * @example
 * const device = await webgpuDevice({ gpuDevice });
 * const surface = await contour(mesh, { field: 'pressure', values: 1, device });
 * const { buffer } = await device.bufferOf(surface.points);
 */
export function webgpuDevice(options: WebGpuOptions = {}): Promise<WebGpuDevice> {
  return createWebGpuDevice(findInBrowser, options);
}
