// The passes follow flying edges (Schroeder, Maynard and Geveci 2015): count along each row, scan,
// then write each row's output where the scan says. A row owns the edges that start at its points.
import { Float64, Id, Id2, Id3, Int32, Vec3f64 } from '@meshwright/types';
import {
  AnyScalar,
  type ArrayReader,
  atomic,
  type AtomicArray,
  constant,
  gridIn,
  literal,
  lowestBit,
  mapField,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import { lerp } from '../../mapping/interpolate.js';
import { crossingWeight } from '../crossing.js';
import { caseAt, cornerWords, countBits, crossedCells, crossedEdges, rowAt } from './rows.js';

const rows = { rowAt, cornerWords, crossedEdges, crossedCells, caseAt, lowestBit, countBits };

/** A bit for each of `count` values that is at or above the level. */
function highBits(
  values: ArrayReader<number>,
  first: number,
  count: number,
  level: number,
  sawNaN: AtomicArray,
): number {
  let bits = 0;
  for (let bit = 0; bit < count; bit++) {
    const value = values.get(first + bit);
    if (value >= level) bits |= 1 << bit;
    else if (Number.isNaN(value)) sawNaN.set(0, 1);
  }
  return bits;
}

/** For each word of each row: which of its points are at or above the level. */
export const classifyPoints = mapField({
  name: 'classifyPoints',
  args: {
    values: wholeIn(AnyScalar),
    level: constant(Float64),
    rowLength: constant(Id),
    sawNaN: atomic(Int32),
  },
  returns: Int32,
  uses: { highBits },
  body: ({ values, level, rowLength, sawNaN, index }, { highBits }) => {
    const wordCount = ((rowLength - 1) >> 5) + 1;
    const row = (index / wordCount) | 0;
    const start = 32 * (index - row * wordCount);
    const [first, left] = [row * rowLength + start, rowLength - start];
    // With a constant count the loop is unrolled, which makes it more than twice as fast.
    if (left >= 32) return highBits(values, first, 32, level, sawNaN);
    return highBits(values, first, left, level, sawNaN);
  },
});

/** As {@link classifyPoints}, for values that only rise or only fall along each row. It runs for each row. */
export const classifyMonotonic = mapField({
  name: 'classifyMonotonic',
  args: {
    values: wholeIn(AnyScalar),
    level: constant(Float64),
    rowLength: constant(Id),
    bits: wholeOut(Int32),
  },
  body: ({ values, level, rowLength, bits, index }) => {
    const startsHigh = values.get(index * rowLength) >= level;
    // The first point on the other side lies in (low, high]. Most rows have none, so look at the end first.
    let [low, high] = [0, rowLength];
    for (let probe = rowLength - 1; high - low > 1; probe = low + ((high - low) >> 1)) {
      if (values.get(index * rowLength + probe) >= level === startsHigh) low = probe;
      else high = probe;
    }
    const wordCount = ((rowLength - 1) >> 5) + 1;
    for (let word = 0; word < wordCount; word++) {
      const before = high - 32 * word;
      const asStart = before >= 32 ? -1 : before > 0 ? ~(-1 << before) : 0;
      const inRow = rowLength - 32 * word >= 32 ? -1 : ~(-1 << (rowLength - 32 * word));
      bits.set(index * wordCount + word, startsHigh ? asStart : ~asStart & inRow);
    }
  },
});

/** For each row: its crossed edges along each axis, and the simplices in the cells beside it. */
export const countRows = mapField({
  name: 'countRows',
  args: { bits: wholeIn(Int32), size: constant(Id3), caseStarts: wholeIn(Id) },
  returns: { edges: Id3, simplices: Id },
  uses: rows,
  body: ({ bits, size, caseStarts, index }, rows) => {
    const row = rows.rowAt(index, size);
    const edges: [number, number, number] = [0, 0, 0];
    let simplices = 0;
    for (let word = 0; word < row.wordCount; word++) {
      const corners = rows.cornerWords(bits, row, word);
      // With no end to the row in sight, this says whether the word has any crossing at all.
      if (rows.crossedCells(corners, 0, 33) === 0) continue;
      for (let axis = 0; axis < 3; axis++)
        edges[axis] += rows.countBits(rows.crossedEdges(corners, axis, word, size[0]));
      if (!row.hasCells) continue;
      for (let left = rows.crossedCells(corners, word, size[0]); left !== 0; left &= left - 1) {
        const high = rows.caseAt(corners, rows.lowestBit(left));
        simplices += caseStarts.get(high + 1) - caseStarts.get(high);
      }
    }
    return { edges, simplices };
  },
});

/** For each row: a point on each of its crossed edges. */
export const writePoints = mapField({
  name: 'writePoints',
  args: {
    bits: wholeIn(Int32),
    size: constant(Id3),
    edgeOffsets: wholeIn(Id),
    values: gridIn(AnyScalar),
    positions: gridIn(Vec3f64),
    level: constant(Float64),
    points: wholeOut(Vec3f64),
    edges: wholeOut(Id2),
    weights: wholeOut(Float64),
  },
  uses: { rows, crossingWeight, lerp },
  body: (
    { bits, size, edgeOffsets, values, positions, level, points, edges, weights, index },
    { rows, crossingWeight, lerp },
  ) => {
    if (edgeOffsets.get(3 * index) === edgeOffsets.get(3 * index + 3)) return;
    const row = rows.rowAt(index, size);
    const { j, k } = row;
    for (let axis = 0; axis < 3; axis++) {
      const [di, dj, dk] = [axis === 0 ? 1 : 0, axis === 1 ? 1 : 0, axis === 2 ? 1 : 0];
      const end = edgeOffsets.get(3 * index + axis + 1);
      for (let word = 0, point = edgeOffsets.get(3 * index + axis); point < end; word++) {
        const corners = rows.cornerWords(bits, row, word);
        for (
          let left = rows.crossedEdges(corners, axis, word, size[0]);
          left !== 0;
          left &= left - 1
        ) {
          const i = 32 * word + rows.lowestBit(left);
          const weight = crossingWeight(
            values.get(i, j, k),
            values.get(i + di, j + dj, k + dk),
            level,
          );
          const [a, b] = [positions.get(i, j, k), positions.get(i + di, j + dj, k + dk)];
          const from = index * size[0] + i;
          points.set(point, [
            lerp(a[0], b[0], weight),
            lerp(a[1], b[1], weight),
            lerp(a[2], b[2], weight),
          ]);
          edges.set(point, [from, from + di + size[0] * (dj + size[1] * dk)]);
          weights.set(point++, weight);
        }
      }
    }
  },
});

/**
 * For each row: the simplices in the cells beside it. Every crossed edge belongs to a crossed cell,
 * so counting edges while passing the cells gives the point on each of a cell's twelve.
 */
export const writeSimplices = mapField({
  name: 'writeSimplices',
  args: {
    bits: wholeIn(Int32),
    size: constant(Id3),
    edgeOffsets: wholeIn(Id),
    simplexOffsets: wholeIn(Id),
    caseStarts: wholeIn(Id),
    cornerEdges: wholeIn(Id),
    dimension: literal(Id),
    firstPoint: constant(Id),
    connectivity: wholeOut(Id),
    sourceCells: wholeOut(Id),
  },
  uses: rows,
  body: (inputs, rows) => {
    const { bits, size, edgeOffsets, simplexOffsets, caseStarts, cornerEdges, dimension, index } =
      inputs;
    const { firstPoint, connectivity, sourceCells } = inputs;
    const end = simplexOffsets.get(index + 1);
    if (simplexOffsets.get(index) === end) return;
    const row = rows.rowAt(index, size);
    const firstCell = (size[0] - 1) * (row.j + (size[1] - 1) * row.k);

    // The next point along x in each of the four rows, along y in two of them, and along z in two.
    const pointOn = new Int32Array(12);
    for (let n = 0; n < 4; n++) pointOn[n] = firstPoint + edgeOffsets.get(3 * row.around[n]);
    for (let n = 0; n < 2; n++) {
      pointOn[4 + 2 * n] = firstPoint + edgeOffsets.get(3 * row.around[2 * n] + 1);
      pointOn[8 + 2 * n] = firstPoint + edgeOffsets.get(3 * row.around[n] + 2);
    }

    for (let word = 0, simplex = simplexOffsets.get(index); simplex < end; word++) {
      const corners = rows.cornerWords(bits, row, word);
      for (let left = rows.crossedCells(corners, word, size[0]); left !== 0; left &= left - 1) {
        const bit = rows.lowestBit(left);
        const high = rows.caseAt(corners, bit);
        const [alongX, alongY, alongZ] = [
          high ^ (high >> 1),
          high ^ (high >> 2),
          high ^ (high >> 4),
        ];
        for (let n = 0; n < 2; n++) {
          pointOn[5 + 2 * n] = pointOn[4 + 2 * n] + ((alongY >> (4 * n)) & 1);
          pointOn[9 + 2 * n] = pointOn[8 + 2 * n] + ((alongZ >> (2 * n)) & 1);
        }
        for (
          let entry = caseStarts.get(high), last = caseStarts.get(high + 1);
          entry < last;
          entry++
        ) {
          for (let c = 0; c < dimension; c++) {
            connectivity.set(
              dimension * simplex + c,
              pointOn[cornerEdges.get(dimension * entry + c)],
            );
          }
          sourceCells.set(simplex++, firstCell + 32 * word + bit);
        }
        for (let n = 0; n < 4; n++) {
          pointOn[n] += (alongX >> (2 * n)) & 1;
          pointOn[4 + 2 * n] = pointOn[5 + 2 * n];
        }
      }
    }
  },
});
