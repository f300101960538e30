import {
  DataError,
  type Scalar,
  type ScalarType,
  scalarTypeOf,
  type TypedArray,
} from '@meshwright/types';
import { allocateTypedArray } from './allocate.js';

/** A memory's numbers on a device that has memory of its own. */
export interface DeviceCopy {
  /** Brings all the numbers back. */
  readAll(target: TypedArray): Promise<void>;
  /** Brings back only the numbers at `positions`. */
  read(positions: readonly number[]): Promise<Scalar[]>;
  release(): void;
}

/**
 * A run of numbers of one type, on the host, on a device, or on both. Array handles describe
 * values in it, and devices read and write it.
 */
export class HeldMemory {
  #array: TypedArray | undefined;
  #copy: DeviceCopy | undefined;
  #state: 'on-host' | 'on-device' | 'released' = 'on-host';
  #returning: Promise<void> | undefined;

  /** Zeroed memory, which takes no room until it is first used. */
  constructor(
    readonly type: ScalarType,
    readonly length: number,
  ) {}

  /** The memory that `array` is. Nothing is copied. */
  static of(array: TypedArray): Memory {
    const memory = new HeldMemory(scalarTypeOf(array), array.length);
    // A clamped array would store by other rules than the rest of its type.
    const clamped = (array[Symbol.toStringTag] as string) === 'Uint8ClampedArray';
    memory.#array = clamped ? new Uint8Array(array.buffer, array.byteOffset, array.length) : array;
    return memory;
  }

  /** The numbers, on the host. After changing them, call {@link changedOnHost}. */
  get array(): TypedArray {
    if (this.#state === 'on-host')
      return (this.#array ??= allocateTypedArray(this.type, this.length));
    throw new DataError(
      this.#state === 'released'
        ? 'This array has been released.'
        : 'This array is on the GPU. First `await array.toHost()`, or `await toHost(data)` for a data set.',
    );
  }

  /** Whether only a device has the present numbers. */
  get isOnDeviceOnly(): boolean {
    return this.#state === 'on-device';
  }

  /** Whether it has never been used, and so is known to be all zeros. */
  get isBlank(): boolean {
    return this.#state === 'on-host' && !this.#array;
  }

  /** The device's copy, which is always up to date. */
  get deviceCopy(): DeviceCopy | undefined {
    return this.#copy;
  }

  /** Records a copy that a device has made of the host's numbers, in place of any other. */
  attach(copy: DeviceCopy): void {
    this.changedOnHost();
    this.#copy = copy;
  }

  /** Says that the host's numbers are newer, which drops the device's copy. */
  changedOnHost(): void {
    if (this.#state !== 'on-host') void this.array;
    this.#copy?.release();
    this.#copy = undefined;
  }

  /** Says that the device's numbers are newer. */
  changedOnDevice(): void {
    this.#state = 'on-device';
    this.#returning = undefined;
  }

  /** Brings the host's numbers up to date. The device keeps its copy. */
  async toHost(): Promise<void> {
    while (this.#state === 'on-device') {
      const returning = (this.#returning ??= this.#copy!.readAll(
        (this.#array ??= allocateTypedArray(this.type, this.length)),
      ));
      await returning;
      // The device may have written again in the meantime.
      if (returning === this.#returning && this.#state === 'on-device') this.#state = 'on-host';
    }
  }

  /** The numbers at `positions`, from wherever they are. */
  async fetch(positions: readonly number[]): Promise<Scalar[]> {
    return this.#state === 'on-device'
      ? this.#copy!.read(positions)
      : positions.map((at) => this.array[at]);
  }

  /** Lets go of the numbers everywhere. Any later use is an error. */
  release(): void {
    this.#copy?.release();
    [this.#state, this.#array, this.#copy] = ['released', undefined, undefined];
  }
}

/** The same without its private fields, so that memory from another copy of this package fits. */
export type Memory = Pick<HeldMemory, keyof HeldMemory>;
