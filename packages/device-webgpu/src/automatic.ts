import { type ArrayHandle } from '@meshwright/arrays';
import { memoriesOf } from '@meshwright/arrays/internal';
import { logger } from '@meshwright/log';
import { isMeshwrightError } from '@meshwright/types';
import type { Device } from '@meshwright/worklet';
import type { WebGpuDevice } from './device.js';

const log = logger('device-webgpu');

const isDouble = (array: ArrayHandle): boolean =>
  [array.type.scalar, ...memoriesOf(array).map(({ type }) => type)].some(
    ({ name }) => name === 'float64',
  );

/**
 * A device that chooses for each call: the GPU if there is a real one and no array is of float64, and
 * otherwise `cpu`. Work that fails on the GPU is done again on `cpu`, and the log says why.
 *
 * @example
 * setDefaultDevice(autoDevice(webgpuDevice, threadsDevice()));
 */
export function autoDevice(openGpu: () => Promise<WebGpuDevice>, cpu: Device): Device {
  let opening: Promise<WebGpuDevice | undefined> | undefined;

  async function open(): Promise<WebGpuDevice | undefined> {
    try {
      const gpu = await openGpu();
      if (!gpu.adapter.isSoftware) return gpu;
      log.info(
        `Using the ${cpu.name} device, as WebGPU has only software here (${gpu.adapter.name}).`,
      );
    } catch (error) {
      if (!isMeshwrightError(error, 'device')) throw error;
      log.info(`Using the ${cpu.name} device. ${error.message}`);
    }
    return undefined;
  }

  return {
    name: 'auto',
    run: (launch, control) => cpu.run(launch, control),
    async delegate(arrays, work) {
      const gpu = arrays.some(isDouble) ? undefined : await (opening ??= open());
      try {
        return await work(gpu ?? cpu);
      } catch (error) {
        if (!gpu || !(isMeshwrightError(error, 'device') || isMeshwrightError(error, 'limit')))
          throw error;
        log.warning(`Falling back to the ${cpu.name} device. ${error.message}`);
        return work(cpu);
      }
    },
  };
}
