import { constants } from 'node:os';
import { resolve } from 'node:path';
import { DeviceError } from '@meshwright/types';
import { compiledBinding } from './compile.js';

/** Two MPI communicators, so that news of a failure never queues behind a collective. */
export const Channel = { data: 0, notices: 1 } as const;
type Channel = (typeof Channel)[keyof typeof Channel];

/** A non-blocking MPI operation. It keeps its arrays alive. */
export interface Operation {
  readonly kind: unique symbol;
}

/** The functions of native/binding.c. Arrays are under 2 GB. The default channel is `data`. */
export interface Binding {
  /** What the MPI library calls itself. It needs no `start`. */
  library(): string;
  start(): [rank: number, size: number, localSize: number];
  finalize(): void;
  /** Ends all ranks with `status` as the last act of this process. */
  abortAtExit(status: number): void;
  /** Lets MPI make progress. Once it has given true, the operation must not be used again. */
  test(operation: Operation): boolean;
  barrier(channel: Channel): Operation;
  broadcast(bytes: Uint8Array, root: number): Operation;
  /** Every rank's `own` has the same length. */
  gather(own: Uint8Array, all: Uint8Array, root: number): Operation;
  allToAll(outgoing: Uint8Array, incoming: Uint8Array, bytesEach: number): Operation;
  /** In place. */
  allReduce(channel: Channel, bytes: Uint8Array, typeCode: number, operator: number): Operation;
  send(bytes: Uint8Array, to: number): Operation;
  receive(bytes: Uint8Array, from: number): Operation;
  /** Sends an empty message on the channel for notices, and does not wait for it to arrive. */
  notify(tag: number, to: number): void;
  nextNotice(): [tag: number, from: number] | undefined;
}

type NativeFunctions = Record<string, (...args: unknown[]) => unknown>;

function withTypedErrors(native: NativeFunctions): Binding {
  const typed: NativeFunctions = {};
  for (const name of Object.getOwnPropertyNames(native)) {
    typed[name] = (...args) => {
      try {
        return native[name](...args);
      } catch (cause) {
        throw new DeviceError(`MPI failed in ${(cause as Error).message}`, { cause });
      }
    };
  }
  return typed as unknown as Binding;
}

/** Compiles the binding if need be, and loads it. That does not start MPI. */
export async function loadBinding(): Promise<{ path: string; binding: Binding }> {
  const given = process.env.MESHWRIGHT_MPI_BINDING;
  const path = given ? resolve(given) : await compiledBinding();
  const addon = { exports: {} };
  try {
    // The plug-ins that an MPI library loads look for its symbols in the global scope.
    process.dlopen(addon, path, constants.dlopen.RTLD_NOW | constants.dlopen.RTLD_GLOBAL);
  } catch (cause) {
    throw new DeviceError(
      `Cannot load the MPI binding ${path}: ${(cause as Error).message}. Load the MPI module that it was compiled with, or remove it and compile it again.`,
      { cause },
    );
  }
  return { path, binding: withTypedErrors(addon.exports) };
}

/** The MPI library's name and version, on one line. */
export function libraryName(binding: Binding): string {
  return binding.library().trim().split(/[\n,]/)[0].replace(/\s+/g, ' ');
}

/**
 * Compiles the binding to the system's MPI, unless the cache has it, and checks that it loads.
 * {@link mpiCommunicator} does so by itself; this lets a login node do it before a job.
 *
 * @returns The compiled file, and the name and version of its MPI library.
 */
export async function buildMpiBinding(): Promise<{ path: string; library: string }> {
  const { path, binding } = await loadBinding();
  return { path, library: libraryName(binding) };
}
