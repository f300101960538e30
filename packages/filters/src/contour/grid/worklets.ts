// The passes follow flying edges (Schroeder, Maynard and Geveci 2015): count along each row, scan,
// then write each row's output where the scan says. A row owns the edges that start at its points.
import { Float32, Float64, Id, Id2, Id3, Int32, Vec3f64 } from '@meshwright/types';
import {
  AnyScalar,
  type ArrayReader,
  atomic,
  type AtomicArray,
  constant,
  fieldIn,
  gridIn,
  literal,
  mapField,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import { lowestBit } from '@meshwright/worklet/internal';
import { crossEdge } from '../crossing.js';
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
export const classifyWords = mapField({
  name: 'classifyWords',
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

/** As {@link classifyWords}, for values that only rise or only fall along each row. It runs for each row. */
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

/**
 * For each row: its crossed edges along each axis, the simplices in the cells beside it, and the
 * first word that has any of these.
 */
export const countRows = mapField({
  name: 'countRows',
  args: { bits: wholeIn(Int32), size: constant(Id3), caseStarts: wholeIn(Id) },
  returns: { edges: Id3, simplices: Id, firstWord: Id },
  uses: rows,
  body: ({ bits, size, caseStarts, index }, rows) => {
    const row = rows.rowAt(index, size);
    const edges: [number, number, number] = [0, 0, 0];
    let [simplices, firstWord] = [0, 0];
    for (let word = row.wordCount - 1; word >= 0; word--) {
      const corners = rows.cornerWords(bits, row, word);
      // With no end to the row in sight, this says whether the word has any crossing at all.
      if (rows.crossedCells(corners, 0, 33) === 0) continue;
      firstWord = word;
      for (let axis = 0; axis < 3; axis++)
        edges[axis] += rows.countBits(rows.crossedEdges(corners, axis, word, size[0]));
      if (!row.hasCells) continue;
      for (let left = rows.crossedCells(corners, word, size[0]); left !== 0; left &= left - 1) {
        const high = rows.caseAt(corners, rows.lowestBit(left));
        simplices += caseStarts.get(high + 1) - caseStarts.get(high);
      }
    }
    return { edges, simplices, firstWord };
  },
});

/** The values in a cache line, if they have four bytes. */
const LINE = 16;

/**
 * For each row: a point on each of its crossed edges.
 *
 * The values in the next layer are not in the cache yet, and to wait for each in turn would take
 * most of the time. So a row with many points first reads one value from every cache line there, all
 * at once. Their sum is returned only so that the reads are not optimised away.
 */
export const writePoints = mapField({
  name: 'writePoints',
  args: {
    bits: wholeIn(Int32),
    size: constant(Id3),
    edgeOffsets: wholeIn(Id),
    firstWord: fieldIn(Id),
    values: wholeIn(AnyScalar),
    positions: gridIn(Vec3f64),
    level: constant(Float64),
    points: wholeOut(Vec3f64),
    edges: wholeOut(Id2),
    weights: wholeOut(Float64),
  },
  returns: Float32,
  uses: { rows, crossEdge, LINE },
  body: (inputs, { rows, crossEdge, LINE }) => {
    const { bits, size, edgeOffsets, firstWord, values, positions, level, index } = inputs;
    const { points, edges, weights } = inputs;
    let remaining = edgeOffsets.get(3 * index + 3) - edgeOffsets.get(3 * index);
    if (remaining === 0) return 0;
    const [row, steps] = [rows.rowAt(index, size), [1, size[0], size[0] * size[1]]];
    const { j, k } = row;

    let fetched = 0;
    if (remaining > row.wordCount) {
      const ahead = row.around[2] * size[0];
      for (let i = 0; i < size[0]; i += LINE) fetched += values.get(ahead + i);
    }

    const next = [0, 0, 0];
    for (let axis = 0; axis < 3; axis++) next[axis] = edgeOffsets.get(3 * index + axis);
    for (let word = firstWord; remaining > 0; word++) {
      const corners = rows.cornerWords(bits, row, word);
      for (let axis = 0; axis < 3; axis++) {
        const [di, dj, dk] = [axis === 0 ? 1 : 0, axis === 1 ? 1 : 0, axis === 2 ? 1 : 0];
        let left = rows.crossedEdges(corners, axis, word, size[0]);
        for (; left !== 0; left &= left - 1, remaining--) {
          const [i, point] = [32 * word + rows.lowestBit(left), next[axis]++];
          const [from, to] = [index * size[0] + i, index * size[0] + i + steps[axis]];
          const [a, b] = [positions.get(i, j, k), positions.get(i + di, j + dj, k + dk)];
          const crossing = crossEdge(from, to, a, b, values, level);
          points.set(point, crossing.point);
          edges.set(point, crossing.edge);
          weights.set(point, crossing.weight);
        }
      }
    }
    return fetched;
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
    firstWord: fieldIn(Id),
    simplexOffsets: wholeIn(Id),
    caseStarts: wholeIn(Id),
    simplices: wholeIn(Id),
    dimension: literal(Id),
    firstPoint: constant(Id),
    connectivity: wholeOut(Id),
    sourceCells: wholeOut(Id),
  },
  uses: rows,
  body: (inputs, rows) => {
    const { bits, size, edgeOffsets, firstWord, simplexOffsets, caseStarts, simplices } = inputs;
    const { dimension, firstPoint, connectivity, sourceCells, index } = inputs;
    const end = simplexOffsets.get(index + 1);
    if (simplexOffsets.get(index) === end) return;
    const row = rows.rowAt(index, size);
    const firstCell = (size[0] - 1) * (row.j + (size[1] - 1) * row.k);

    // The next point along x in each of the four rows, along y in two of them, and along z in two.
    const next = new Int32Array(8);
    for (let n = 0; n < 4; n++) next[n] = firstPoint + edgeOffsets.get(3 * row.around[n]);
    for (let n = 0; n < 2; n++) {
      next[4 + n] = firstPoint + edgeOffsets.get(3 * row.around[2 * n] + 1);
      next[6 + n] = firstPoint + edgeOffsets.get(3 * row.around[n] + 2);
    }

    for (let word = firstWord, simplex = simplexOffsets.get(index); simplex < end; word++) {
      const corners = rows.cornerWords(bits, row, word);
      for (let left = rows.crossedCells(corners, word, size[0]); left !== 0; left &= left - 1) {
        const bit = rows.lowestBit(left);
        const high = rows.caseAt(corners, bit);
        let entry = caseStarts.get(high);
        const last = caseStarts.get(high + 1);
        do {
          const codes = simplices.get(entry);
          for (let c = 0; c < dimension; c++) {
            const code = codes >> (4 * c);
            connectivity.set(dimension * simplex + c, (next[code & 7] + ((code >> 3) & 1)) | 0);
          }
          sourceCells.set(simplex++, firstCell + 32 * word + bit);
        } while (++entry < last);

        const [alongX, alongY, alongZ] = [
          high ^ (high >> 1),
          high ^ (high >> 2),
          high ^ (high >> 4),
        ];
        for (let n = 0; n < 4; n++) next[n] += (alongX >> (2 * n)) & 1;
        for (let n = 0; n < 2; n++) {
          next[4 + n] += (alongY >> (4 * n)) & 1;
          next[6 + n] += (alongZ >> (2 * n)) & 1;
        }
      }
    }
  },
});
