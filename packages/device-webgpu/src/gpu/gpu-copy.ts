import type { DeviceCopy, Memory } from '@meshwright/arrays/internal';
import { logCategories } from '@meshwright/log';
import { Float32, type Scalar, type ScalarType, type TypedArray } from '@meshwright/types';
import { Usage } from './flags.js';
import type { Gpu } from './gpu.js';

const { dataMovement } = logCategories;

const ARRAY_USAGE = Usage.STORAGE | Usage.COPY_SRC | Usage.COPY_DST | Usage.VERTEX | Usage.INDEX;

const unreachable = new FinalizationRegistry<GPUBuffer>((buffer) => buffer.destroy());

/** The type that the GPU stores numbers of `type` as. */
export function storedType(type: ScalarType): ScalarType {
  return type.isFloat ? Float32 : type;
}

/** A memory's numbers in a GPU buffer, which is destroyed when the memory is garbage collected. */
class GpuCopy implements DeviceCopy {
  readonly buffer: GPUBuffer;
  /** The collector knows nothing of GPU memory, so an untouched buffer of the same size stands in. */
  readonly ballast: ArrayBuffer;
  readonly #type: ScalarType;
  readonly #length: number;

  /** Call it inside {@link Gpu.checked}. A memory that has never been used needs no transfer. */
  constructor(
    readonly gpu: Gpu,
    memory: Memory,
  ) {
    [this.#type, this.#length] = [storedType(memory.type), memory.length];
    const numbers = memory.isBlank ? undefined : memory.array;
    this.buffer = gpu.createBuffer(
      this.#length * this.#type.bytes,
      ARRAY_USAGE,
      numbers !== undefined,
    );
    unreachable.register(this, this.buffer, this);
    this.ballast = new ArrayBuffer(Math.min(this.buffer.size, 1 << 30));
    if (!numbers) return;
    this.#log('Uploading', this.#length);
    new this.#type.Array(this.buffer.getMappedRange(), 0, this.#length).set(numbers as never);
    this.buffer.unmap();
  }

  readAll(target: TypedArray): Promise<void> {
    this.#log('Downloading', this.#length);
    return this.gpu.read(this.buffer, [[0, this.buffer.size]], (bytes) =>
      target.set(new this.#type.Array(bytes, 0, this.#length) as never),
    );
  }

  read(positions: readonly number[]): Promise<Scalar[]> {
    this.#log('Fetching', positions.length);
    const size = Math.max(4, this.#type.bytes);
    const perRange = size / this.#type.bytes;
    const ranges = positions.map((at) => [size * Math.floor(at / perRange), size] as const);
    return this.gpu.read(this.buffer, ranges, (bytes) => {
      const numbers = new this.#type.Array(bytes, 0, perRange * positions.length);
      return positions.map((at, n) => numbers[n * perRange + (at % perRange)]);
    });
  }

  release(): void {
    unreachable.unregister(this);
    this.buffer.destroy();
  }

  #log(verb: string, count: number): void {
    dataMovement.log(
      () => `${verb} ${count * this.#type.bytes} bytes: ${count} × ${this.#type.name}.`,
    );
  }
}

/** The copy of `memory` that is on `gpu`, if there is one. */
export function copyOn(gpu: Gpu, memory: Memory): GpuCopy | undefined {
  const copy = memory.deviceCopy as Partial<GpuCopy> | undefined;
  return copy?.gpu === gpu ? (copy as GpuCopy) : undefined;
}

/** Makes sure that `gpu` has each of `memories`, uploading those that it lacks. */
export async function makeResident(gpu: Gpu, memories: readonly Memory[]): Promise<void> {
  for (const memory of memories) {
    // A concurrent call may upload it, or the host change it, while this one waits.
    while (!copyOn(gpu, memory)) {
      await memory.toHost();
      if (copyOn(gpu, memory)) break;
      try {
        await gpu.checked(() => memory.attach(new GpuCopy(gpu, memory)));
      } catch (error) {
        if (!memory.isOnDeviceOnly) memory.changedOnHost();
        throw error;
      }
    }
  }
}
