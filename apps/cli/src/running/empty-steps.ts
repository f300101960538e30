import { type DataSet, logger, type Ranks, type StepFilter } from 'meshwright';
import { kebabCase } from '../arguments/kebab-case.js';

const log = logger('cli');

/** Finds the step at which a pipeline's result became empty. */
export class EmptySteps {
  /** For the input and then each step: whether it gave any cells, if it gave any partition. */
  readonly #gaveCells: (boolean | undefined)[];

  constructor(private readonly declarations: readonly StepFilter['declaration'][]) {
    // A series is not shown as it is read.
    this.#gaveCells = declarations[0]?.takesSeries ? [false] : [];
  }

  note({ cellCount }: DataSet, stepsDone: number): void {
    this.#gaveCells[stepsDone] ||= cellCount > 0;
  }

  /** Once all partitions have passed: warns of a step that left no cells. All ranks call it. */
  async warn(ranks: Ranks): Promise<void> {
    const all = await ranks.gather(Array.from(this.#gaveCells));
    if (!all) return;
    const hasCells = (n: number): boolean => all.some((each) => each[n]);
    // If the index ruled out every domain, any step may be the cause.
    if (all.every((each) => each[0] === undefined))
      return log.warning('No domain can add to the result.');
    for (const [n, { name, reduces }] of this.declarations.entries())
      if (hasCells(n) && !hasCells(n + 1) && !reduces)
        log.warning(`${kebabCase(name)} left no cells.`);
  }
}
