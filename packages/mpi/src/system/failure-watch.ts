// How ranks learn of a failure, and agree on who reports it. Any of them may be stuck in synchronous
// work, so none coordinates, and none is trusted to pass a notice on.
//
// 1. A rank with an error of its own tells the ranks after it, in growing batches, until it has been
//    all the way round or hears from a lower one. So the lowest tells everyone, and when all fail at
//    once, each stops after a batch or so.
// 2. Every rank that calls `fail` joins a reduction, which finds the lowest, and then a barrier. Past
//    the barrier, all know the reporter.
// 3. If the grace runs out first, a rank that knows of none lower claims the report, and tells all.
//    It stays out of the barrier. So a lower rank that wakes late must wait out its own grace, and
//    hears of the claim in that time.
import { setTimeout } from 'node:timers/promises';
import { type Binding, Channel, type Operation } from '../binding.js';
import { bytesOf, typeCodeOf } from '../bytes.js';
import { OPERATORS } from '../checks.js';
import { GRACE_MILLISECONDS, isRemoteFailure, RemoteFailure } from '../failure.js';
import { completionOf, pollUntil } from './polling.js';

const Notice = { failed: 0, claimed: 1, reported: 2 } as const;

const LISTEN_MILLISECONDS = 20;
const FIRST_BATCH = 8;
const BATCH_GROWTH = 4;
const BATCH_MILLISECONDS = 10;

export class FailureWatch {
  readonly #controller = new AbortController();
  readonly signal = this.#controller.signal;
  readonly #binding: Binding;
  readonly #rank: number;
  readonly #size: number;
  readonly #timer: NodeJS.Timeout;
  /** The kinds of notice that have come. */
  readonly #heard = new Set<number>();
  /** The lowest rank known to have an error of its own, or else the number of ranks. */
  #lowest: number;
  #allAnswered = false;
  #verdict: Promise<boolean> | undefined;

  constructor(binding: Binding, rank: number, size: number) {
    [this.#binding, this.#rank, this.#size, this.#lowest] = [binding, rank, size, size];
    this.#timer = setInterval(() => {
      try {
        this.listen();
      } catch {
        // Nobody is here to tell. The next collective listens too, and rejects with the error.
      }
    }, LISTEN_MILLISECONDS).unref();
  }

  /** Takes in the notices that have come. */
  listen(): void {
    for (let notice; (notice = this.#binding.nextNotice());) {
      const [kind, from] = notice;
      this.#heard.add(kind);
      this.#noteFailure(from);
    }
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  /** Whether this rank is to report. If MPI itself has broken down, each reports its own error. */
  fail(error: unknown): Promise<boolean> {
    const isOwn = !isRemoteFailure(error);
    // Begun a moment later, since a listener on the signal may call this again.
    this.#verdict ??= Promise.resolve(isOwn)
      .then((own) => this.#elect(own))
      .catch(() => isOwn);
    if (isOwn) this.#controller.abort(new RemoteFailure(this.#rank));
    return this.#verdict;
  }

  /**
   * Waits for the report to be made, since launchers end all ranks when one exits with an error.
   *
   * @returns Whether all ranks are known to be leaving.
   */
  async leave(): Promise<boolean> {
    const isReporter = await this.fail(this.signal.reason);
    try {
      if (this.#allAnswered)
        return await this.#complete(this.#binding.barrier(Channel.notices), this.#grace(2));
      if (isReporter) this.#tell(Notice.reported, 1, this.#size);
      else await this.#waitFor(() => this.#heard.has(Notice.reported), this.#grace(2));
    } catch {
      // The run's own error matters more than one from an MPI that has broken down.
    } finally {
      this.stop();
    }
    return false;
  }

  async #elect(isOwn: boolean): Promise<boolean> {
    this.listen();
    if (isOwn) await this.#announce();
    const isOver = this.#grace(1);
    const giveUp = (): boolean => this.#heard.has(Notice.claimed) || isOver();

    const lowest = Int32Array.of(isOwn ? this.#rank : this.#size);
    const [type, min] = [typeCodeOf(lowest), OPERATORS.indexOf('min')];
    const reduction = this.#binding.allReduce(Channel.notices, bytesOf(lowest), type, min);
    if (await this.#complete(reduction, giveUp)) {
      this.#noteFailure(lowest[0]);
      this.#allAnswered = await this.#complete(this.#binding.barrier(Channel.notices), giveUp);
    }
    if (this.#allAnswered) return this.#lowest === this.#rank;
    if (!this.#isCandidate()) return false;
    this.#tell(Notice.claimed, 1, this.#size);
    return true;
  }

  async #announce(): Promise<void> {
    this.#noteFailure(this.#rank);
    for (let next = 1, batch = FIRST_BATCH; this.#isCandidate(); batch *= BATCH_GROWTH) {
      this.#tell(Notice.failed, next, Math.min(next + batch, this.#size));
      if ((next += batch) >= this.#size) return;
      await setTimeout(BATCH_MILLISECONDS);
      this.listen();
    }
  }

  #isCandidate(): boolean {
    return this.#lowest === this.#rank && !this.#heard.has(Notice.claimed);
  }

  #noteFailure(rank: number): void {
    this.#lowest = Math.min(this.#lowest, rank);
    if (!this.signal.aborted) this.#controller.abort(new RemoteFailure(rank));
  }

  /** Notifies the ranks that are from `first` up to `end` places after this one, round the ring. */
  #tell(kind: number, first: number, end: number): void {
    for (let step = first; step < end; step++)
      this.#binding.notify(kind, (this.#rank + step) % this.#size);
  }

  /** A function that says whether `periods` of grace have passed since now. */
  #grace(periods: number): () => boolean {
    const deadline = performance.now() + periods * GRACE_MILLISECONDS;
    return () => performance.now() >= deadline;
  }

  #complete(operation: Operation, giveUp: () => boolean): Promise<boolean> {
    return this.#waitFor(completionOf(this.#binding, [operation]), giveUp);
  }

  async #waitFor(isDone: () => boolean, giveUp: () => boolean): Promise<boolean> {
    let done = false;
    await pollUntil(() => {
      this.listen();
      return (done = isDone()) || giveUp();
    });
    return done;
  }
}
