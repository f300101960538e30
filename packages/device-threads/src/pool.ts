import { logger } from '@meshwright/log';
import type { RunControl } from '@meshwright/worklet';
import { breathDue, breathe, type Program, type Raised } from '@meshwright/worklet/internal';
import { type Job, State, work } from './job.js';
import type { Platform } from './platform.js';
import { PoolWorker } from './pool-worker.js';

const log = logger('device-threads');

/** With a second job waiting, a worker does not idle while the calling thread prepares another. */
export const MOST_BACKLOG = 2;

/**
 * Workers that help the calling thread. It never depends on them: they claim ranges of the job that
 * it is working through, so a worker that is still starting, or busy elsewhere, delays nothing.
 */
export class Pool {
  readonly #platform: Platform;
  #workers: PoolWorker[] = [];
  #size: number;

  constructor(platform: Platform, size: number) {
    this.#platform = platform;
    this.#size = size;
  }

  /** A worker that could soon begin a job of its own, if there is one. */
  idleWorker(): PoolWorker | undefined {
    const free = this.#living().filter(({ started, backlog }) => started && backlog < MOST_BACKLOG);
    return free.find(({ backlog }) => backlog === 0) ?? free[0];
  }

  /**
   * Runs the invocations from `begin` on, and gives what one of them raised, if any did.
   *
   * @param alone - A worker to leave them all to, so that the calling thread can do other things.
   */
  async run(
    program: Program,
    task: Omit<Job, 'state' | 'threads'>,
    begin: number,
    control: RunControl,
    alone?: PoolWorker,
  ): Promise<Raised | undefined> {
    const workers = alone ? [alone] : this.#living();
    const state = new Uint32Array(new SharedArrayBuffer(4 * (State.BUSY + this.#size)));
    state[State.NEXT] = begin;
    const job: Job = { ...task, state, threads: workers.length + 1 };
    try {
      if (alone) await alone.take(program, job);
      else for (const worker of workers) worker.offer(program, job);
      while (!work(program.run, job, State, breathDue())) {
        if (workers.some((worker) => worker.diedIn(job))) break;
        await breathe(control, Math.min(1, Atomics.load(state, State.NEXT) / job.count));
      }
    } finally {
      // However the call ends, nothing may write to its arrays afterwards.
      Atomics.store(state, State.NEXT, job.count);
      const outcomes = await Promise.allSettled(workers.map((worker) => worker.leave(job)));
      for (const outcome of outcomes)
        if (outcome.status === 'rejected') await Promise.reject(outcome.reason as Error);
    }
    const message = Atomics.load(state, State.RAISED) - 1;
    return message < 0 ? undefined : { message, index: Atomics.load(state, State.RAISED_AT) };
  }

  /** Ends the workers. A later job starts new ones. */
  close(): void {
    for (const worker of this.#workers.splice(0)) worker.stop('the device was closed');
  }

  /** The workers, with new ones in place of any that have died. */
  #living(): PoolWorker[] {
    try {
      const stillborn = this.#workers.find((worker) => worker.death && !worker.started);
      if (stillborn) throw new Error(stillborn.death);
      for (let n = 0; n < this.#size; n++) {
        if (!this.#workers[n] || this.#workers[n].death)
          this.#workers[n] = new PoolWorker(this.#platform, State.BUSY + n);
      }
    } catch (error) {
      log.warning(
        `Worker threads cannot start (${(error as Error).message}), so worklets run on one thread.`,
      );
      this.#size = 0;
      this.close();
    }
    return [...this.#workers];
  }
}
