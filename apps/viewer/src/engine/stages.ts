interface Stage {
  readonly result: Promise<unknown>;
  readonly controller: AbortController;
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
    const stage = { result: work(controller.signal), controller };
    this.#stages.set(key, stage);
    stage.result.catch(() => this.#stages.get(key) === stage && this.#stages.delete(key));
    return stage.result;
  }

  /** Cancels the stages that are at work. Those that are done keep their results. */
  cancelUnfinished(): void {
    for (const { controller } of this.#stages.values()) controller.abort();
  }

  /** Cancels and forgets every stage whose key is not among `keys`. */
  keepOnly(keys: readonly string[]): void {
    for (const [key, { controller }] of this.#stages) {
      if (keys.includes(key)) continue;
      controller.abort();
      this.#stages.delete(key);
    }
  }
}
