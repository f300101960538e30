/**
 * Runs requests of which only the newest matters, such as those of a moving slider. One that is
 * running gets `patience` milliseconds to finish before the next takes its place, so quick work is
 * seen while the slider moves and slow work is not waited for.
 */
export class Newest {
  #waiting?: () => Promise<void>;
  #running?: { isOverdue: boolean };

  constructor(private readonly patience: number) {}

  /** `work` must not reject. */
  request(work: () => Promise<void>): void {
    this.#waiting = work;
    this.#advance();
  }

  /** Drops the request that has not started. */
  clear(): void {
    this.#waiting = undefined;
  }

  #advance(): void {
    const work = this.#waiting;
    if (!work || (this.#running && !this.#running.isOverdue)) return;
    const running = { isOverdue: false };
    [this.#running, this.#waiting] = [running, undefined];
    const makeWay = (): void => {
      clearTimeout(timer);
      running.isOverdue = true;
      this.#advance();
    };
    const timer = setTimeout(makeWay, this.patience);
    void work().finally(makeWay);
  }
}
