import { Worker } from 'node:worker_threads';

const WATCH = `
  const { progress, milliseconds } = require('node:worker_threads').workerData;
  for (;;) {
    const index = Atomics.load(progress, 0);
    if (Atomics.wait(progress, 0, index, milliseconds) !== 'timed-out') continue;
    if (Atomics.load(progress, 0) !== index) continue;
    const advice = 'Repeat it with MESHWRIGHT_FUZZ_CASE=' + index;
    require('node:fs').writeSync(2, 'Fuzzing case ' + index + ' hangs. ' + advice + '\\n');
    process.kill(process.pid, 'SIGKILL');
  }
`;

/** A loop that never yields can only be noticed from another thread, which then ends the process. */
export class Watchdog {
  readonly #progress = new Int32Array(new SharedArrayBuffer(4));
  readonly #worker: Worker;

  constructor(milliseconds: number) {
    const workerData = { progress: this.#progress, milliseconds };
    this.#worker = new Worker(WATCH, { eval: true, execArgv: [], workerData });
  }

  begin(index: number): void {
    Atomics.store(this.#progress, 0, index);
  }

  async stop(): Promise<void> {
    await this.#worker.terminate();
  }
}
