/**
 * Runs worklets on a pool of threads, in Node and in browsers.
 *
 * @module @meshwright/device-threads
 */

import { createThreadsDevice, type ThreadsDevice, type ThreadsOptions } from './device.js';
import { nodePlatform } from './platform-node.js';

export type { ThreadsDevice, ThreadsOptions };

/**
 * A device that shares work between the calling thread and a lasting pool of `worker_threads`.
 * Its results are those of the serial device, bit for bit.
 */
export function threadsDevice(options: ThreadsOptions = {}): ThreadsDevice {
  return createThreadsDevice(nodePlatform, options);
}
