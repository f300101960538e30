import {
  allocateArray,
  arrayFrom,
  uniformPoints,
  windowArray,
  wrapArray,
} from '@meshwright/arrays';
import {
  cellAt,
  Shape,
  singleShapeCells,
  structuredCells,
  toExplicitCells,
} from '@meshwright/cells';
import { Float64, Id, Id3, Int32, Vec3f64 } from '@meshwright/types';
import { typeOfWidth } from '@meshwright/types/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyArray, listOf } from '../../../arrays/test/random-arrays.js';
import {
  AnyValue,
  AnyVec,
  atomic,
  exact,
  fieldIn,
  floatLike,
  gridIn,
  invoke,
  like,
  mapField,
  pointsIn,
  scatterCounting,
  scatterUniform,
  visitCells,
  wholeIn,
} from '../../src/index.js';
import { valuesOf } from './expect-values.js';

// The same worklets meet every layout, so a layout that the cache confuses with another shows.
const copyVec = mapField({
  args: { v: fieldIn(exact(AnyVec)) },
  returns: like('v'),
  body: ({ v }) => v,
});
const mirror = mapField({
  args: { v: wholeIn(AnyValue) },
  returns: like('v'),
  body: ({ v, index }) => v.get(v.length - 1 - index),
});
const weighted = visitCells({
  args: { values: pointsIn(AnyValue) },
  returns: floatLike('values'),
  body: ({ values, pointCount }) => {
    let sum = 0;
    for (let n = 0; n < pointCount; n++) sum += (n + 1) * values[n];
    return sum;
  },
});
const describeCell = visitCells({
  args: {},
  returns: Id3,
  body: ({ shape, pointCount, pointIds, visit }) => [
    shape,
    pointCount,
    pointIds[visit % pointCount],
  ],
});

/** Every storage can be read and written, and atomic updates work. */
export function testStorage({ device }, effort = 1) {
  test('every handle can be read', async () => {
    const property = fc.asyncProperty(anyArray, async ({ array, values }) => {
      expect(listOf(await valuesOf(invoke(copyVec, { v: array }, { device })))).toEqual(values);
      expect(
        listOf(await valuesOf(invoke(mirror, { v: array }, { device, count: array.length }))),
      ).toEqual(values.toReversed());
    });
    await fc.assert(property, { numRuns: Math.ceil(400 * effort) });
  });

  test('every writable handle can be written', async () => {
    const property = fc.asyncProperty(anyArray, async ({ array, values, writable }) => {
      fc.pre(writable);
      const changed = values.map((numbers, i) => numbers.map((_, c) => 3 * i + c));
      const v = arrayFrom(typeOfWidth(Float64, array.type.width), changed);
      await invoke(copyVec, { v }, { device, into: array });
      expect(listOf(await valuesOf(array))).toEqual(changed);
      await invoke(mirror, { v }, { device, count: v.length, into: array });
      expect(listOf(await valuesOf(array))).toEqual(changed.toReversed());
    });
    await fc.assert(property, { numRuns: Math.ceil(200 * effort) });
  });

  test('an AnyValue may have very many components', async () => {
    const v = wrapArray(
      Int16Array.from({ length: 100 }, (_, n) => n),
      50,
    );
    expect(listOf(await valuesOf(invoke(mirror, { v }, { device, count: 2 })))).toEqual(
      listOf(v).toReversed(),
    );
  });

  test('cells see their points, however cells and points are stored', async () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(
      sizes,
      fc.nat(2),
      fc.nat(2),
      async (dimensions, cellKind, pointKind) => {
        const grid = structuredCells(dimensions);
        const explicit = toExplicitCells(grid);
        const cells = [
          grid,
          explicit,
          singleShapeCells({ ...grid, connectivity: explicit.connectivity }),
        ][cellKind];
        const padded = uniformPoints({ dimensions: [6, 6, 6] });
        const values = [
          uniformPoints({ dimensions, spacing: [1, 2, 3] }),
          windowArray(padded, {
            shape: dimensions,
            strides: [1, 6, 36].slice(0, dimensions.length),
            offsets: [1],
          }),
          windowArray(padded, { shape: grid.dimensions.toReversed(), strides: [1, 6, 36] }),
        ][pointKind];

        const all = Array.from({ length: grid.cellCount }, (_, n) => cellAt(grid, n));
        const sums = all.map(({ pointIds }) =>
          [0, 1, 2].map((c) =>
            pointIds.reduce((sum, id, n) => sum + (n + 1) * values.get(id)[c], 0),
          ),
        );
        expect(await valuesOf(invoke(weighted, { cells, values }, { device }))).toEqual(sums);
        const described = all.flatMap(({ shape, pointIds }) =>
          [0, 1, 2].map((n) => [shape, pointIds.length, pointIds[n % pointIds.length]]),
        );
        expect(
          await valuesOf(invoke(describeCell, { cells }, { device, scatter: scatterUniform(3) })),
        ).toEqual(described);
      },
    );
    await fc.assert(property, { numRuns: Math.ceil(150 * effort) });
  });

  test('a counting scatter visits each input as often as its count', async () => {
    const cells = singleShapeCells({
      shape: Shape.line,
      connectivity: [0, 1, 1, 2, 3, 2],
      pointCount: 4,
    });
    const scatter = await scatterCounting(arrayFrom(Id, [1, 0, 2]), { device });
    expect(await valuesOf(invoke(describeCell, { cells }, { device, scatter }))).toEqual([
      [3, 2, 0],
      [3, 2, 3],
      [3, 2, 2],
    ]);
  });

  test('a grid is read by position', async () => {
    const diagonal = mapField({
      args: { grid: gridIn(Vec3f64) },
      returns: Vec3f64,
      body: ({ grid, index }) => grid.get(index, 0, index + 1),
    });
    const values = uniformPoints({ dimensions: [2, 1, 3], spacing: [10, 1, 100] });
    for (const stored of [values, arrayFrom(Vec3f64, values)]) {
      const read = await invoke(
        diagonal,
        { grid: { values: stored, dimensions: [2, 1, 3] } },
        { device, count: 2 },
      );
      expect(await valuesOf(read)).toEqual([
        [0, 0, 100],
        [10, 0, 200],
      ]);
    }
  });

  test('atomic updates return the value from before', async () => {
    const update = mapField({
      args: { cells: atomic(Int32) },
      returns: Int32,
      body: ({ cells, index }) => {
        cells.min(1, -index);
        cells.max(2, index);
        cells.or(3, 1 << index);
        cells.xor(4, 1);
        cells.compareExchange(5, 0, index + 7);
        cells.and(6, cells.exchange(7, 5));
        return cells.add(0, 2);
      },
    });
    const cells = allocateArray(Int32, 8);
    // Invocations may run in any order, so only what holds for all orders is checked.
    const before = await valuesOf(invoke(update, { cells }, { device, count: 3 }));
    expect(before.toSorted()).toEqual([0, 2, 4]);
    const [sum, least, greatest, union, parity, first, masked, last] = await valuesOf(cells);
    expect([sum, least, greatest, union, parity]).toEqual([6, -2, 2, 7, 1]);
    expect([7, 8, 9]).toContain(first);
    expect([masked, last]).toEqual([0, 5]);
  });
}
