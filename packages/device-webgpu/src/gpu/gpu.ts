import { DeviceError, LimitError } from '@meshwright/types';
import { MAP_MODE_READ, Usage } from './flags.js';

/** A `GPUDevice`, with its failures turned into errors that say what happened. */
export class Gpu {
  /** Why the device was lost, once it is. */
  loss: string | undefined;

  constructor(readonly device: GPUDevice) {
    void device.lost.then(({ reason, message }) => (this.loss = message || reason));
  }

  /** The most bytes that one array can take. */
  get largestBuffer(): number {
    const { maxBufferSize, maxStorageBufferBindingSize } = this.device.limits;
    return Math.min(maxBufferSize, maxStorageBufferBindingSize);
  }

  checkAlive(): void {
    if (this.loss === undefined) return;
    throw new DeviceError(
      `The WebGPU device was lost (${this.loss}), with every array that only it had.`,
    );
  }

  createBuffer(size: number, usage: number, mappedAtCreation = false): GPUBuffer {
    if (size > this.largestBuffer) {
      throw new LimitError(
        `An array of ${size} bytes is past this GPU's limit of ${this.largestBuffer}. Use more partitions, or the threads device.`,
      );
    }
    return this.device.createBuffer({
      size: Math.max(8, 4 * Math.ceil(size / 4)),
      usage,
      mappedAtCreation,
    });
  }

  /** Runs `work`, which talks to the device without awaiting, and throws what the device says of it. */
  async checked<R>(work: () => R): Promise<R> {
    const { device } = this;
    const filters = ['internal', 'validation', 'out-of-memory'] as const;
    this.checkAlive();
    for (const filter of filters) device.pushErrorScope(filter);
    let outcome: { result: R } | { thrown: unknown };
    try {
      outcome = { result: work() };
    } catch (thrown) {
      outcome = { thrown };
    }
    const [memory, ...others] = await Promise.all(
      filters.map(() => device.popErrorScope().catch(() => null)),
    );

    this.checkAlive();
    // Mapping a new buffer throws a RangeError where the host has no room for it.
    if (memory || ('thrown' in outcome && outcome.thrown instanceof RangeError)) {
      throw new DeviceError(
        'The GPU is out of memory. Release arrays that are no longer needed, or use smaller partitions.',
      );
    }
    if ('thrown' in outcome) throw outcome.thrown;
    const fault = others.find(Boolean);
    if (fault) throw new DeviceError(`WebGPU refused the work: ${fault.message}`);
    return outcome.result;
  }

  /** Brings back ranges of `source`, which start and end on words, and shows them end to end to `use`. */
  async read<R>(
    source: GPUBuffer,
    ranges: readonly (readonly [offset: number, size: number])[],
    use: (bytes: ArrayBuffer) => R,
  ): Promise<R> {
    const staging = await this.checked(() => {
      const buffer = this.createBuffer(
        ranges.reduce((sum, [, size]) => sum + size, 0),
        Usage.MAP_READ | Usage.COPY_DST,
      );
      const encoder = this.device.createCommandEncoder();
      let at = 0;
      for (const [offset, size] of ranges)
        encoder.copyBufferToBuffer(source, offset, buffer, (at += size) - size, size);
      this.device.queue.submit([encoder.finish()]);
      return buffer;
    });
    try {
      await staging.mapAsync(MAP_MODE_READ).catch((cause: Error) => {
        this.checkAlive();
        throw new DeviceError(`An array could not be read back from the GPU: ${cause.message}`, {
          cause,
        });
      });
      return use(staging.getMappedRange());
    } finally {
      staging.destroy();
    }
  }
}
