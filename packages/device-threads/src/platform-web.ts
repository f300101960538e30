import { workerScript } from './job.js';
import type { Platform } from './platform.js';

let scriptUrl: string | undefined;

/** Web Workers. Their script is a blob, so that no bundler has to know about it. */
export const webPlatform: Platform = {
  get cores() {
    return globalThis.navigator?.hardwareConcurrency ?? 1;
  },
  spawn(events) {
    scriptUrl ??= URL.createObjectURL(
      new Blob([workerScript('self')], { type: 'text/javascript' }),
    );
    const worker = new Worker(scriptUrl, { name: 'meshwright' });
    worker.onmessage = () => events.idle();
    worker.onerror = (event) => {
      event.preventDefault();
      events.died(
        event.message ?? "its script did not load; does the page's policy allow worker-src blob:?",
      );
    };
    return {
      post: (message) => worker.postMessage(message),
      holdOpen() {},
      terminate: () => worker.terminate(),
    };
  },
};
