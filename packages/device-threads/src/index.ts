import { createThreadsDevice, type ThreadsDevice, type ThreadsOptions } from './device.js';
import { webPlatform } from './platform-web.js';

export type { ThreadsDevice, ThreadsOptions };

/**
 * A device that shares work between the calling thread and a lasting pool of workers, which start
 * on first need. Its results are those of the serial device, bit for bit.
 *
 * @example
 * setDefaultDevice(threadsDevice({ threads: 4 }));
 */
export function threadsDevice(options: ThreadsOptions = {}): ThreadsDevice {
  return createThreadsDevice(webPlatform, options);
}
