// The passes over the cells that a clip cuts.
import { Id, Id2, Vec3f64 } from '@meshwright/types';
import { constant, fieldIn, pointsIn, visitCells, wholeIn, wholeOut } from '@meshwright/worklet';
import { isMirrored } from '../../connectivity/mirrored.js';
import { ordered } from '../../connectivity/ordered.js';
import { cellOutputs } from './output.js';
import { Header, MOST_POINTS, Size, Sizes } from './table.js';

/** For each cell: its case, in which each point is a digit to the base 3. Flags the cases that occur. */
export const findCases = visitCells({
  name: 'findClipCases',
  args: { sides: pointsIn(Id), firsts: wholeIn(Id), occur: wholeOut(Id) },
  returns: Id,
  body: ({ sides, firsts, occur, shape, pointCount }) => {
    let number = 0;
    for (let n = pointCount - 1; n >= 0; n--) number = 3 * number + (sides[n] >> 1);
    number += firsts.get(shape);
    if (occur.get(number) === 0) occur.set(number, 1);
    return number;
  },
});

const table = { record: fieldIn(Id), records: wholeIn(Id) };

/** For each cell: the edges that get a point, lower end first. Marks the old points that it uses. */
export const listEdges = visitCells({
  name: 'listClipEdges',
  args: { ...table, first: fieldIn(Id), edges: wholeOut(Id2), used: wholeOut(Id) },
  uses: { Header, Size, ordered },
  body: (
    { record, records, first, edges, used, pointIds, pointCount },
    { Header, Size, ordered },
  ) => {
    const usedPoints = records.get(record + Header.usedPoints);
    for (let n = 0; n < pointCount; n++) if ((usedPoints >> n) & 1) used.set(pointIds[n], 1);
    for (let n = 0, count = records.get(record + Size.edges); n < count; n++) {
      const at = record + Header.edges + 2 * n;
      edges.set(first + n, ordered(pointIds[records.get(at)], pointIds[records.get(at + 1)]));
    }
  },
});

/** For each cell: its centres and its pieces, which are turned over if it is left-handed. */
export const writePieces = visitCells({
  name: 'writeClipPieces',
  args: {
    ...table,
    ...cellOutputs,
    firsts: fieldIn(Sizes),
    source: fieldIn(Id),
    newIds: pointsIn(Id),
    points: pointsIn(Vec3f64),
    weights: wholeIn(Vec3f64),
    edgePoints: wholeIn(Id),
    /** The whole cells and their ids, then the copied points, and those with the points on edges. */
    before: constant(Sizes),
    centerEnds: wholeOut(Id),
    centerIds: wholeOut(Id),
  },
  uses: { Header, Size, MOST_POINTS, isMirrored },
  body: (inputs, { Header, Size, MOST_POINTS, isMirrored }) => {
    const { record, records, firsts, before, newIds, edgePoints, centerEnds, centerIds } = inputs;
    const { shapes, ends, connectivity, sources, areAbove, source, pointCount } = inputs;

    // The new id of each point of the case: the cell's own, those on its edges, and its centres.
    const idOf = new Int32Array(32);
    let known = 0;
    for (const id of newIds) idOf[known++] = id;
    const edgeCount = records.get(record + Size.edges);
    for (let n = 0; n < edgeCount; n++)
      idOf[known++] = before[Size.edges] + edgePoints.get(firsts[Size.edges] + n);

    let at = record + Header.edges + 2 * edgeCount;
    let end = firsts[Size.centerIds];
    for (let n = 0, count = records.get(record + Size.centers); n < count; n++) {
      for (let left = records.get(at++); left > 0; left--)
        centerIds.set(end++, idOf[records.get(at++)]);
      centerEnds.set(firsts[Size.centers] + n, end);
      idOf[known++] = before[Size.centers] + firsts[Size.centers] + n;
    }

    const mirrored =
      pointCount > 3 && isMirrored(inputs.points, inputs.weights, MOST_POINTS * inputs.shape);
    let cell = before[Size.pieces] + firsts[Size.pieces];
    end = before[Size.ids] + firsts[Size.ids];
    for (let left = records.get(record + Size.pieces); left > 0; left--) {
      const size = records.get(at + 2);
      const order = at + 3 + (mirrored ? size : 0);
      for (let n = 0; n < size; n++) connectivity.set(end++, idOf[records.get(order + n)]);
      areAbove.set(cell, records.get(at));
      shapes.set(cell, records.get(at + 1));
      sources.set(cell, source);
      ends.set(cell++, end);
      at += 3 + 2 * size;
    }
  },
});
