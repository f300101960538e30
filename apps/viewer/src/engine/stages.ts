interface Stage {
  readonly result: Promise<unknown>;
  /** Only until the work is done. */
  controller?: AbortController;
}

/**
 * Work that is remembered by a key, which spells out all that it depends on. So a change redoes,
 * and cancels, only the stages that it affects.
 */
export class Stages {
  readonly #stages = new Map<string, Stage>();

  /** The result of `work`, which starts only if no stage has this key. A failure is not kept. */
  run<T>(key: string, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const known = this.#stages.get(key);
    if (known) return known.result as Promise<T>;
    const controller = new AbortController();
    const stage: Stage = { result: work(controller.signal), controller };
    this.#stages.set(key, stage);
    stage.result.then(
      () => delete stage.controller,
      () => this.#stages.get(key) === stage && this.#stages.delete(key),
    );
    return stage.result as Promise<T>;
  }

  /** Cancels and forgets every stage whose key is not among `keys`. */
  keepOnly(keys: readonly string[]): void {
    for (const [key, { controller }] of this.#stages) {
      if (keys.includes(key)) continue;
      controller?.abort();
      this.#stages.delete(key);
    }
  }

  cancelUnfinished(): void {
    this.keepOnly(this.#finished().map(([key]) => key));
  }

  /** Stages that start with the results of these, and that no change to these can cancel. */
  fork(): Stages {
    const copy = new Stages();
    for (const [key, stage] of this.#finished()) copy.#stages.set(key, stage);
    return copy;
  }

  #finished(): [string, Stage][] {
    return [...this.#stages].filter(([, { controller }]) => !controller);
  }
}
