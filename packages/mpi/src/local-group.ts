import { OptionError } from '@meshwright/types';
import { GRACE_MILLISECONDS, RemoteFailure } from './failure.js';

/** One rank's call of a collective, waiting for those of the others. */
interface Arrival {
  readonly call: string;
  readonly offer: unknown;
  readonly complete: (offers: unknown[]) => void;
  readonly reject: (error: unknown) => void;
}

/** Where ranks within one thread meet. */
export class LocalGroup {
  readonly #controller = new AbortController();
  readonly signal = this.#controller.signal;
  /** For each rank, its pending calls in order. */
  readonly #waiting: Arrival[][];
  /** For each rank that has called `fail`, whether the error was its own. */
  readonly #answers = new Map<number, boolean>();
  #reporter: Promise<number> | undefined;
  #decide = (): void => {};

  constructor(readonly size: number) {
    this.#waiting = Array.from({ length: size }, () => []);
  }

  /** Waits for every rank's offer. Each rank `take`s its result before any of them goes on. */
  meet<T, R>(rank: number, call: string, offer: T, take: (offers: T[]) => R): Promise<R> {
    return new Promise((resolve, reject) => {
      const complete = (offers: unknown[]): void => resolve(take(offers as T[]));
      this.#waiting[rank].push({ call, offer, complete, reject });
      if (this.#waiting.every((calls) => calls.length > 0)) this.#completeNext();
    });
  }

  /** Records a rank's answer, and gives the rank that is to report. */
  fail(rank: number, isOwn: boolean): Promise<number> {
    if (!this.#answers.has(rank)) this.#answers.set(rank, isOwn);
    this.#reporter ??= new Promise((resolve) => {
      const timer = setTimeout(() => this.#decide(), GRACE_MILLISECONDS);
      this.#decide = () => {
        clearTimeout(timer);
        resolve(Math.min(...[...this.#answers].flatMap(([each, own]) => (own ? [each] : []))));
      };
    });
    this.#controller.abort(new RemoteFailure(rank));
    for (const { reject } of this.#waiting.flatMap((calls) => calls.splice(0)))
      reject(this.signal.reason);
    if (this.#answers.size === this.size) this.#decide();
    return this.#reporter;
  }

  #completeNext(): void {
    const arrivals = this.#waiting.map((calls) => calls.shift()!);
    const offers = arrivals.map(({ offer }) => offer);
    const odd = arrivals.findIndex(({ call }) => call !== arrivals[0].call);
    for (const { complete, reject } of arrivals) {
      try {
        if (odd >= 0)
          throw new OptionError(
            `Rank 0 called ${arrivals[0].call} where rank ${odd} called ${arrivals[odd].call}.`,
          );
        complete(offers);
      } catch (error) {
        reject(error);
      }
    }
  }
}
