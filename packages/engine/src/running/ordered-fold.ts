/** The parts of a run of partitions, folded. `gap` is how high in the tree it meets the run before. */
export interface FoldedRun<Part> {
  readonly gap: number;
  readonly parts: readonly Part[];
}

/** The height at which two leaves of a binary tree meet. A leaf that is not there meets none. */
export function gapBetween(a: number | undefined, b: number | undefined): number {
  return a === undefined || b === undefined ? Infinity : 32 - Math.clz32(a ^ b);
}

/**
 * Folds parts in order, up the binary tree over their partitions' positions. Whichever ranks share
 * the partitions, the same pairs are folded, and each rank holds only a logarithm of its parts.
 */
export class OrderedFold<Part> {
  readonly runs: FoldedRun<Part>[] = [];

  /** Without `fold`, the parts are only collected. */
  constructor(private readonly fold?: (earlier: Part, later: Part) => Part) {}

  add(run: FoldedRun<Part>): void {
    this.foldBelow(run.gap);
    this.runs.push(run);
  }

  /** Folds the runs that are complete, given the `gap` to whatever comes next. */
  foldBelow(gap: number): this {
    const { runs, fold } = this;
    while (runs.length > 1 && runs.at(-1)!.gap < Math.min(gap, runs.at(-2)!.gap)) {
      const [earlier, later] = runs.splice(-2);
      const parts = earlier.parts.concat(later.parts);
      const folds = fold && parts.length === 2;
      runs.push({ gap: earlier.gap, parts: folds ? [fold(parts[0], parts[1])] : parts });
    }
    return this;
  }
}
