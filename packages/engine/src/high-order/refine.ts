// Tessellation in rounds over all simplices at once: find the edges, mark those with too much error,
// and split. Neighbours share their marks, so no round leaves a crack.
import { arrayFrom, constantArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import type { DataSet, Field } from '@meshwright/dataset';
import { marksGhosts } from '@meshwright/dataset/internal';
import { depthWarning, ElementMesh } from '@meshwright/tessellation/internal';
import { Float64, LimitError, UInt8 } from '@meshwright/types';
import { reduce } from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
import { type Loan, ownMarks } from '../ghosts/loan.js';
import { Mark } from '../ghosts/marks.js';
import { type Motions, NamedLinks } from './accord.js';
import { assemble } from './assemble.js';
import { type Edges, findEdges } from './edges.js';
import { evaluateVertices, type Tables, tablesOf } from './evaluation.js';
import { isQuadratic, markLinks } from './mark.js';
import {
  degreeOf,
  errorsAllowed,
  type Refinement,
  sortCells,
  withKnownBases,
} from './refinement.js';
import { rejoin, setAside } from './resting.js';
import { outerFaces, seedSimplices, wholeCells } from './seeds.js';
import type { Simplices } from './simplices.js';
import { splitSimplices } from './split.js';

/** A round may make eight simplices of each, and all their edges need ids. */
const MOST_SIMPLICES = 2 ** 31 / 8 / 6;

/** What a partition wants of the next round. */
export interface Proposal {
  /** Whether it has no link to split. */
  readonly isFine: boolean;
  readonly motions: Motions;
}

/** A round whose links have been marked. */
interface Round extends Proposal {
  readonly awake: Simplices;
  readonly resting: Simplices['corners'];
  readonly edges: Edges;
  readonly marks: IdArray;
  readonly links?: NamedLinks;
}

/** The tessellation of one partition, on its way. */
export class Refiner {
  /** The rounds taken so far. */
  depth = 0;
  /** The highest degree that any attribute has along a line through a cell. */
  degree: number;
  readonly #tables: Tables;
  /** The name of each vertex, if some lie on seams. */
  #names: Float64Array | undefined;
  #round: Round | undefined;

  private constructor(
    private readonly mesh: ElementMesh,
    private readonly refinement: Refinement,
    private readonly allowed: readonly number[],
    /** The linear cells that stay as they are. */
    private readonly kept: readonly number[],
    private simplices: Simplices,
  ) {
    this.#tables = tablesOf(mesh);
    this.degree = Math.max(...mesh.attributes.map(degreeOf));
  }

  /** @param given - The partition of `loan` on the host, with the fields that are to be tessellated. */
  static async start(
    given: DataSet,
    loan: Loan,
    refinement: Refinement,
    context: FilterContext,
  ): Promise<Refiner> {
    // New points would take the marks of old ones, and those of a whole mesh are found anew anyway.
    const isVoid = (field: Field): boolean =>
      loan.isJoined && field.association === 'point' && marksGhosts(field);
    const fields = given.fields.filter((field) => !isVoid(field));
    const mesh = new ElementMesh(withKnownBases(given.with({ fields }), refinement, context));
    const marks = ownMarks(loan);
    const bits = Mark.hidden | Mark.refined | (loan.isJoined ? Mark.duplicate : 0);
    const counts = (cell: number): boolean => !marks || (marks[cell] & bits) === 0;
    const { curved, kept } = sortCells(mesh, refinement, counts);
    const split = refinement.onlySurface ? outerFaces(mesh, counts, loan) : wholeCells(mesh);
    const seeds = seedSimplices(mesh, curved, split, kept.length > 0);
    const refiner = new Refiner(
      mesh,
      refinement,
      errorsAllowed(mesh, refinement, context),
      kept,
      seeds,
    );
    const { cell, at, values, point } = seeds.vertices;
    await context.invoke(evaluateVertices, { ...refiner.#tables, cell, at, values });
    const names = loan.pointNames?.();
    refiner.#names = names && Float64Array.from(point.toTypedArray(), (id) => names[id]);
    return refiner;
  }

  get data(): DataSet {
    return this.mesh.data;
  }

  /** About how much memory it takes. */
  get bytes(): number {
    const { vertices, corners } = this.simplices;
    return (
      8 * (this.mesh.coefficients.length + vertices.values.length) +
      44 * vertices.cell.length +
      200 * corners.length
    );
  }

  /** Marks the links of the next round, unless that is done. */
  async proposal(context: FilterContext): Promise<Proposal> {
    if (!this.simplices.dimensions.at(-1)) return { isFine: true, motions: new Map() };
    if (this.#round) return this.#round;
    const criterion = { allowed: arrayFrom(Float64, this.allowed), degree: this.degree };
    const { awake, resting } = await setAside(
      this.simplices,
      !isQuadratic(criterion),
      this.#names,
      context,
    );
    const edges = await findEdges(awake, this.#tables.channels, context);
    const marks = await markLinks(awake, edges, this.#tables, criterion, context);
    const links = this.#names && (await NamedLinks.of(this.#names, edges, marks));
    const [isFine, motions] = [await areNone(marks, context), links?.motions() ?? new Map()];
    this.#round = { awake, resting, edges, marks, links, isFine, motions };
    return this.#round;
  }

  /** Takes a round, in which the links on seams are split as all partitions have `agreed`. */
  async split(agreed: Motions, context: FilterContext): Promise<void> {
    await this.proposal(context);
    const { simplices } = this;
    const round = this.#round;
    [this.#round, this.depth] = [undefined, this.depth + 1];
    if (!round) return;
    const { awake, resting, edges, marks, links, isFine } = round;
    links?.adopt(agreed);
    if (isFine && (await areNone(marks, context))) {
      this.simplices = { ...simplices, isNew: constantArray(UInt8, 0, simplices.corners.length) };
      return;
    }
    if (simplices.corners.length > MOST_SIMPLICES) {
      throw new LimitError(
        `Tessellation has made ${simplices.corners.length} simplices and needs more. Raise the tolerance, or lower max-depth.`,
      );
    }
    this.#names = links?.withMiddles(this.#names!);
    this.simplices = await rejoin(
      resting,
      await splitSimplices(awake, edges, marks, this.#tables, context),
      context,
    );
  }

  /** Takes the rounds that are left by itself, and gives the linear cells. */
  async finished(context: FilterContext): Promise<DataSet> {
    const {
      mesh,
      kept,
      refinement: { maxDepth },
    } = this;
    if (kept.length === mesh.data.cellCount && kept.length > 0) return mesh.data;
    for (;;) {
      const { isFine, motions } = await this.proposal(context);
      if (!isFine && this.depth === maxDepth) context.warn(depthWarning(maxDepth));
      if (isFine || this.depth === maxDepth) break;
      await this.split(motions, context);
    }
    return assemble(mesh, this.simplices, kept, this.allowed, context);
  }
}

async function areNone(marks: IdArray, context: FilterContext): Promise<boolean> {
  return !((await reduce(marks, { ...context, operator: 'max' })) > 0);
}
