import { DeviceError } from '@meshwright/types';
import type { Program } from '@meshwright/worklet/internal';
import { type Job, State } from './job.js';
import type { Platform, Thread } from './platform.js';

/** A worker is told to forget its programs once it has this many. */
const MOST_PROGRAMS = 1024;

/** The last ranges are short, so waiting for one in a loop beats a trip through the event loop. */
const MS_SPINNING = 0.5;

const isClaimed = ({ state, count }: Job): boolean => Atomics.load(state, State.NEXT) >= count;

/** One worker, and what it has been sent. */
export class PoolWorker {
  /** Why it died, once it has. */
  death: string | undefined;
  /** Whether it has ever answered. */
  started = false;
  readonly #thread: Thread;
  readonly #programs = new Map<Program, number>();
  readonly #seen = new WeakSet<ArrayBufferLike>();
  #handed: Job[] = [];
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

  /** How many of the jobs that it was left to do alone are not yet done. */
  get backlog(): number {
    this.#handed = this.#handed.filter((job) => !isClaimed(job) || this.#isIn(job));
    return this.#handed.length;
  }

  /** Leaves a job to the worker. Resolves once it has taken all of it, or has died. */
  async take(program: Program, job: Job): Promise<void> {
    this.offer(program, job);
    this.#handed.push(job);
    while (!isClaimed(job) && !this.death) await this.#answer();
  }

  /** Resolves once the worker is not inside a job that has no ranges left to claim. */
  async leave(job: Job): Promise<void> {
    const until = performance.now() + (this.#handed.includes(job) ? 0 : MS_SPINNING);
    while (this.#isIn(job) && performance.now() < until);
    while (this.#isIn(job)) {
      if (this.death) throw new DeviceError(`A worker thread died during the call: ${this.death}.`);
      await this.#answer();
    }
    this.#handed = this.#handed.filter((other) => other !== job);
  }

  /** Whether it died inside a job, which then cannot be finished. */
  diedIn(job: Job): boolean {
    return this.death !== undefined && this.#isIn(job);
  }

  stop(reason: string): void {
    this.death ??= reason;
    this.#thread.terminate();
    this.#wake();
  }

  #isIn({ state }: Job): boolean {
    return Atomics.load(state, this.flag) !== 0;
  }

  /** Resolves when it next leaves a job, or dies. */
  #answer(): Promise<void> {
    this.#thread.holdOpen(true);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #wake(): void {
    if (this.#waiting.length > 0) this.#thread.holdOpen(false);
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
