// Which links to split. A link keeps the greatest mark that it gets, so the order of threads does not show.
import { allocateArray, type ArrayHandle } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import { AT_CENTERS, EDGES, ON_EDGES } from '@meshwright/tessellation/internal';
import { Float64, Id, Id2, Id4, UInt8, Vec3f64 } from '@meshwright/types';
import { atomic, constant, fieldIn, literal, mapField, wholeIn } from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
import type { Edges } from './edges.js';
import { errorAt, tableArgs, type Tables } from './evaluation.js';
import { dimensionOfSimplex, type Simplices } from './simplices.js';

/** What a tessellation is held to. */
export interface Criterion {
  /** The error allowed in each attribute. */
  readonly allowed: ArrayHandle<typeof Float64>;
  /** The highest degree that any attribute has along a line through a cell. */
  readonly degree: number;
}

/** Whether the errors in the middles of a simplex's edges tell all of its error. */
export const isQuadratic = ({ degree }: Criterion): boolean => degree <= 2;

const errorArgs = {
  ...tableArgs,
  allowed: wholeIn(Float64),
  values: wholeIn(Float64),
  at: wholeIn(Vec3f64),
  cell: wholeIn(Id),
  slots: literal(Id),
  marks: atomic(Id),
};

/** How finely marks tell errors apart. */
const STEPS_PER_OCTAVE = 8;

const testEdges = mapField({
  name: 'testEdges',
  args: {
    ...errorArgs,
    ends: fieldIn(Id2),
    firstSlot: fieldIn(Id),
    link: fieldIn(Id),
    isNew: wholeIn(UInt8),
    samples: constant(Id),
    limit: constant(Float64),
  },
  returns: UInt8,
  uses: { errorAt, STEPS_PER_OCTAVE },
  body: (inputs, { errorAt, STEPS_PER_OCTAVE }) => {
    const { coefficients, forms, channels, allowed, values, at, cell, marks } = inputs;
    const { ends, firstSlot, link, isNew, samples, limit, slots } = inputs;
    if (ends[0] === ends[1] || isNew.get(Math.floor(firstSlot / slots)) === 0) return 0;
    let worst = 0;
    for (let n = 1; n <= samples; n++) {
      const t = n / (samples + 1);
      worst = Math.max(
        worst,
        errorAt(coefficients, forms, channels, allowed, values, at, cell.get(ends[0]), ends, [
          1 - t,
          t,
        ]),
      );
    }
    if (worst <= limit) return 0;
    marks.max(link, 2 + Math.floor(Math.min(STEPS_PER_OCTAVE * Math.log2(worst / limit), 1e4)));
    return 1;
  },
});

/** Edges whose squared length is at least this share of the longest's are split along with it. */
const NEARLY_LONGEST = 0.6;

/** A failed edge whose squared length is at most this share of the longest's would leave slivers. */
const SHORT = 0.55;

/**
 * Marks the longest edges, in parametric space, of a simplex that bulges inside or in a face. It does
 * the same where a short edge has failed: pieces would otherwise crowd without end against a long
 * edge whose error lies between its samples.
 */
const testSimplices = mapField({
  name: 'testSimplices',
  args: {
    ...errorArgs,
    corners: fieldIn(Id4),
    isNew: fieldIn(UInt8),
    edgeIn: wholeIn(Id),
    linkOf: wholeIn(Id),
    failed: wholeIn(UInt8),
  },
  uses: { errorAt, dimensionOfSimplex, EDGES, AT_CENTERS, NEARLY_LONGEST, SHORT },
  body: (inputs, { errorAt, dimensionOfSimplex, EDGES, AT_CENTERS, NEARLY_LONGEST, SHORT }) => {
    const { coefficients, forms, channels, allowed, values, at, cell, marks } = inputs;
    const { corners, isNew, edgeIn, linkOf, failed, slots, index } = inputs;
    const dimension = dimensionOfSimplex(corners);
    if (isNew === 0 || dimension < 2) return;

    const lengths = new Float64Array(6);
    let [longest, longestFailed] = [0, 0];
    for (let edge = 0; edge < slots; edge++) {
      const [a, b] = [at.get(corners[EDGES[edge][0]]), at.get(corners[EDGES[edge][1]])];
      const [dx, dy, dz] = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
      if (dimension === 3 || edge < 3) lengths[edge] = dx * dx + dy * dy + dz * dz;
      longest = Math.max(longest, lengths[edge]);
      if (failed.get(edgeIn.get(slots * index + edge)) === 1)
        longestFailed = Math.max(longestFailed, lengths[edge]);
    }
    if (longestFailed > SHORT * longest) return;

    // Each face is without one corner, and the whole is without none.
    let isFine = longestFailed === 0;
    for (let without = dimension === 3 ? 0 : 3; isFine && without <= dimension + 1; without++) {
      const w = without === 4 ? 1 / 4 : 1 / 3;
      const weights = [
        without === 0 ? 0 : w,
        without === 1 ? 0 : w,
        without === 2 ? 0 : w,
        without === 3 ? 0 : w,
      ];
      isFine =
        errorAt(
          coefficients,
          forms,
          channels,
          allowed,
          values,
          at,
          cell.get(corners[0]),
          corners,
          weights,
        ) <= AT_CENTERS;
    }
    if (isFine) return;
    for (let edge = 0; edge < slots; edge++)
      if (lengths[edge] >= NEARLY_LONGEST * longest)
        marks.max(linkOf.get(edgeIn.get(slots * index + edge)), 1);
  },
});

/** For each link: 0 if it may stay, and otherwise a mark that grows with its error. */
export async function markLinks(
  { vertices: { values, at, cell }, corners, isNew }: Simplices,
  { slots, ends, firstSlot, edgeIn, linkOf, lengths }: Edges,
  tables: Tables,
  criterion: Criterion,
  { invoke }: FilterContext,
): Promise<IdArray> {
  const { allowed, degree } = criterion;
  const marks = allocateArray(Id, lengths.length);
  const common = { ...tables, allowed, values, at, cell, slots, marks };
  // In the middle of an edge, a quadratic's error is 9/8 of that at the thirds.
  const samples = isQuadratic(criterion) ? 1 : Math.max(2, Math.ceil(degree / 3));
  const limit = isQuadratic(criterion) ? (9 / 8) * ON_EDGES : ON_EDGES;
  const failed = await invoke(testEdges, {
    ...common,
    ends,
    firstSlot,
    link: linkOf,
    isNew,
    samples,
    limit,
  });
  if (!isQuadratic(criterion))
    await invoke(testSimplices, { ...common, corners, isNew, edgeIn, linkOf, failed });
  return marks;
}
