import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { workerScript } from './job.js';
import type { Platform } from './platform.js';

/** Node's `worker_threads`. */
export const nodePlatform: Platform = {
  get cores() {
    return availableParallelism();
  },
  spawn(events) {
    const script = workerScript("process.getBuiltinModule('node:worker_threads').parentPort");
    // The worker imports nothing, so the parent's loaders and flags would only slow its start.
    const worker = new Worker(script, { eval: true, execArgv: [], env: {} });
    worker.on('message', () => events.idle());
    worker.on('error', (error) => events.died(error.message));
    worker.on('exit', (status) => events.died(`it exited with status ${status}`));
    worker.unref();
    return {
      post: (message) => worker.postMessage(message),
      holdOpen: (hold) => (hold ? worker.ref() : worker.unref()),
      terminate: () => void worker.terminate(),
    };
  },
};
