// How partitions agree on the links along their seams. A node on a seam has a name that all of them
// know. A link between two such has a name made of theirs, which is also that of its middle.
import type { IdArray } from '@meshwright/cells';
import { nameOfPair } from '../seams/names.js';
import type { Edges } from './edges.js';

/** What some partition wants for a link: its mark, and what decides its turn in a simplex. */
type Motion = readonly [mark: number, length: number, rise: number];

/** The marked links of one round, by name. */
export type Motions = ReadonlyMap<number, Motion>;

/** Each link gets the greatest mark of any partition, and the measures of the first to have marked it. */
export function carried(all: readonly Motions[]): Motions {
  const agreed = new Map<number, Motion>();
  for (const motions of all) for (const [name, motion] of motions) move(agreed, name, motion);
  return agreed;
}

function move(motions: Map<number, Motion>, name: number, motion: Motion): void {
  const [mark, length, rise] = motions.get(name) ?? motion;
  motions.set(name, [Math.max(mark, motion[0]), length, rise]);
}

/** The links of one round on the host, with their names. That of a link off the seams is 0. */
export class NamedLinks {
  private constructor(
    private readonly names: Float64Array,
    private readonly edges: Edges,
    private readonly marks: IdArray,
  ) {}

  /** @param nodes - The name of each vertex. */
  static async of(nodes: Float64Array, edges: Edges, marks: IdArray): Promise<NamedLinks> {
    const { ends, firstEdge, linkOf, lengths, rises } = edges;
    await Promise.all(
      [ends, firstEdge, linkOf, lengths, rises, marks].map((each) => each.toHost()),
    );
    const pairs = ends.toTypedArray();
    const names = Float64Array.from(firstEdge.toTypedArray(), (edge) => {
      const [a, b] = [nodes[pairs[2 * edge]], nodes[pairs[2 * edge + 1]]];
      return a && b && a !== b ? nameOfPair(Math.min(a, b), Math.max(a, b)) : 0;
    });
    return new NamedLinks(names, edges, marks);
  }

  motions(): Motions {
    const [marks, lengths, rises] = this.#columns();
    const motions = new Map<number, Motion>();
    this.names.forEach((name, link) => {
      if (name && marks[link]) move(motions, name, [marks[link], lengths[link], rises[link]]);
    });
    return motions;
  }

  /** Overwrites the marks and measures of the links with those that are `agreed`. */
  adopt(agreed: Motions): void {
    const columns = this.#columns();
    this.names.forEach((name, link) =>
      agreed.get(name)?.forEach((value, n) => (columns[n][link] = value)),
    );
    for (const array of [this.marks, this.edges.lengths, this.edges.rises]) array.changed();
  }

  /** The names of `nodes`, and then of the vertices that splitting the marked links adds. */
  withMiddles(nodes: Float64Array): Float64Array {
    const marks = this.marks.toTypedArray();
    const split = this.edges.linkOf.toTypedArray().filter((link) => marks[link] > 0);
    const all = new Float64Array(nodes.length + split.length);
    all.set(nodes);
    split.forEach((link, n) => (all[nodes.length + n] = this.names[link]));
    return all;
  }

  #columns(): (Int32Array | Float64Array)[] {
    return [this.marks, this.edges.lengths, this.edges.rises].map((array) => array.toTypedArray());
  }
}
