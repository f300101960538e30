import type { ArrayHandle } from '@meshwright/arrays';
import { logger } from '@meshwright/log';
import type { ScalarName } from '@meshwright/types';
import type { Device } from '@meshwright/worklet';
import {
  type AdapterSummary,
  type FindWebGpu,
  requestDevice,
  summarizeAdapter,
} from './gpu/adapter.js';
import { copyOn, makeResident, storedType } from './gpu/gpu-copy.js';
import { Gpu } from './gpu/gpu.js';
import { memoryOf, plain } from './primitives/tiles.js';
import { tunedPrimitives } from './primitives/tuned.js';
import { runLaunch } from './run-launch.js';

const log = logger('device-webgpu');

/** The options of {@link webgpuDevice}. */
export interface WebGpuOptions {
  /** A device of your own, such as the one that you draw with. Default: a new one on the best adapter. */
  readonly gpuDevice?: GPUDevice;
}

/** An array's values on the GPU, interleaved from the start of `buffer`. */
export interface GpuArray {
  /** It can be bound as storage, vertices or indices, and copied. */
  readonly buffer: GPUBuffer;
  /** The type of the numbers. Float64 is `float32` here. */
  readonly scalar: ScalarName;
  /** The handle that owns `buffer`. Once nothing refers to it, the buffer is destroyed. */
  readonly array: ArrayHandle;
}

/** A device that runs worklets on a GPU. */
export interface WebGpuDevice extends Device {
  readonly gpuDevice: GPUDevice;
  readonly adapter: AdapterSummary;
  /** The values of `array` in a GPU buffer, to draw from. A result that is there already is not copied. */
  bufferOf(array: ArrayHandle): Promise<GpuArray>;
}

export async function createWebGpuDevice(
  find: FindWebGpu,
  { gpuDevice }: WebGpuOptions,
): Promise<WebGpuDevice> {
  let gpu = new Gpu(gpuDevice ?? (await requestDevice(find)));
  let renewal: Promise<void> | undefined;
  let announced = false;

  /** The GPU to work on. A lost device is replaced, unless it is the caller's. */
  async function current(): Promise<Gpu> {
    if (gpu.loss !== undefined && !gpuDevice) {
      renewal ??= requestDevice(find)
        .then((fresh) => void (gpu = new Gpu(fresh)))
        .finally(() => (renewal = undefined));
      await renewal;
    }
    if (!announced)
      log.info(`Running on WebGPU (${device.adapter.name}), where all floats have 32 bits.`);
    announced = true;
    return gpu;
  }

  const device: WebGpuDevice = {
    name: 'webgpu',
    hasOwnMemory: true,
    primitives: tunedPrimitives(current),
    get gpuDevice() {
      return gpu.device;
    },
    get adapter() {
      return summarizeAdapter(gpu.device);
    },
    run: async (launch, control) => runLaunch(await current(), launch, control),
    async bufferOf(values) {
      const [on, array] = [await current(), await plain(values, values.type, { device })];
      await makeResident(on, [memoryOf(array)]);
      return {
        buffer: copyOn(on, memoryOf(array))!.buffer,
        scalar: storedType(array.type.scalar).name,
        array,
      };
    },
  };
  return device;
}
