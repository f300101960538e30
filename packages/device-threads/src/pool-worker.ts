import { DeviceError } from '@meshwright/types';
import type { Program } from '@meshwright/worklet/device-kit';
import type { Job } from './job.js';
import type { Platform, Thread } from './platform.js';

/** A worker is told to forget its programs once it has this many. */
const MOST_PROGRAMS = 1024;

/** The last ranges are short, so waiting for one in a loop beats a trip through the event loop. */
const MS_SPINNING = 0.5;

/** One worker, and what it has been sent. */
export class PoolWorker {
  /** Why it died, once it has. */
  death: string | undefined;
  /** Whether it has ever answered. */
  started = false;
  readonly #thread: Thread;
  readonly #programs = new Map<Program, number>();
  readonly #seen = new WeakSet<ArrayBufferLike>();
  readonly #waiting: (() => void)[] = [];

  /** @param flag - Its place in the state of every job. */
  constructor(
    platform: Platform,
    readonly flag: number,
  ) {
    this.#thread = platform.spawn({
      idle: () => ((this.started = true), this.#wake()),
      died: (reason) => this.stop(reason),
    });
  }

  /** Invites the worker to help with a job. It may come too late to find anything left. */
  offer(program: Program, job: Job): void {
    const known = this.#programs.has(program);
    const forget = !known && this.#programs.size >= MOST_PROGRAMS;
    if (forget) this.#programs.clear();
    if (!known) this.#programs.set(program, this.#programs.size);

    let newBytes = 0;
    for (const { buffer } of job.buffers) {
      if (!this.#seen.has(buffer)) newBytes += buffer.byteLength;
      this.#seen.add(buffer);
    }
    const source = known ? undefined : program.source;
    this.#thread.post({
      ...job,
      program: this.#programs.get(program)!,
      source,
      forget,
      flag: this.flag,
      newBytes,
    });
  }

  /** Resolves once the worker is not inside a job that has no ranges left to claim. */
  async leave({ state }: Job): Promise<void> {
    const busy = (): boolean => Atomics.load(state, this.flag) !== 0;
    const until = performance.now() + MS_SPINNING;
    while (busy() && performance.now() < until);
    while (busy()) {
      if (this.death) throw new DeviceError(`A worker thread died during the call: ${this.death}.`);
      this.#thread.holdOpen(true);
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
  }

  /** Whether it died inside a job, which then cannot be finished. */
  diedIn({ state }: Job): boolean {
    return this.death !== undefined && Atomics.load(state, this.flag) !== 0;
  }

  stop(reason: string): void {
    this.death ??= reason;
    this.#thread.terminate();
    this.#wake();
  }

  #wake(): void {
    if (this.#waiting.length > 0) this.#thread.holdOpen(false);
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
