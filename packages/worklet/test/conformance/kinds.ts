import { arrayFrom, indexArray, ListArray, uniformPoints, wrapArray } from '@meshwright/arrays';
import {
  cellAt,
  extrudedCells,
  permutedCells,
  Shape,
  singleShapeCells,
  structuredCells,
  toExplicitCells,
} from '@meshwright/cells';
import { appendCells } from '@meshwright/cells/internal';
import { Float32, Id, Id2, Id3, Id4, UInt8, vec, Vec3f } from '@meshwright/types';
import fc from 'fast-check';
import { test } from 'vitest';
import * as w from '../../src/index.js';
import { expectValues, range } from './expect-values.js';

const plane = singleShapeCells({
  shape: Shape.triangle,
  connectivity: [0, 1, 2, 1, 3, 2],
  pointCount: 5,
});
const gridSizes = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 3 });
const plainSets = fc.oneof(
  gridSizes.map(structuredCells),
  gridSizes.map((size) => toExplicitCells(structuredCells(size))),
  gridSizes.map((size) => appendCells([plane, structuredCells(size)])),
  fc.constant(plane),
  fc
    .record({
      plane: fc.constant(plane),
      planeCount: fc.integer({ min: 2, max: 4 }),
      periodic: fc.boolean(),
    })
    .map(extrudedCells),
);
const cellSets = fc
  .tuple(plainSets, fc.option(fc.array(fc.nat(), { maxLength: 6 }), { freq: 2 }))
  .map(([cells, picks]) =>
    picks
      ? permutedCells(
          cells,
          picks.map((n) => n % cells.cellCount),
        )
      : cells,
  );
const listCells = (cells) => range(cells.cellCount).map((n) => cellAt(cells, n));

/** A sum in which the order of the terms shows. */
function fingerprint(values) {
  let sum = 0;
  for (let n = 0; n < values.length; n++) sum += (n + 1) * values[n];
  return sum;
}
const uses = { fingerprint };
const squares = (count) =>
  arrayFrom(
    Id,
    range(count).map((n) => n * n),
  );

const ofCell = w.visitCells({
  args: { values: w.pointsIn(Id), own: w.fieldIn(Id) },
  returns: vec(Id, 6),
  uses,
  body: ({ values, own, shape, pointCount, pointIds, visit }, { fingerprint }) => [
    own,
    visit,
    shape,
    pointCount,
    fingerprint(pointIds),
    fingerprint(values),
  ],
});
const ofPoint = w.visitPoints({
  args: { values: w.cellsIn(Id) },
  returns: Id4,
  uses,
  body: ({ values, cellCount, cellIds, index }, { fingerprint }) => [
    index,
    cellCount,
    fingerprint(cellIds),
    fingerprint(values),
  ],
});
const ofNeighborhood = w.visitNeighborhoods({
  args: { values: w.neighborsIn(Vec3f), offset: w.constant(Id3) },
  returns: { position: Id3, moved: Vec3f, fixed: Vec3f, clamped: Id3, flags: Id4 },
  body: ({ values, offset: [di, dj, dk], position, boundary }) => ({
    position,
    moved: values.get(di, dj, dk),
    fixed: values.get(1, -1, 0),
    clamped: boundary.clamp(di, dj, dk),
    flags: [
      +boundary.hasRadius(1),
      +boundary.hasRadiusAlong(1, 1),
      +boundary.hasNeighbor(di, dj, dk),
      +boundary.hasNeighborAlong(2, dk),
    ],
  }),
});
const ofGroup = w.reduceGroups({
  args: { key: w.fieldIn(Float32), values: w.groupIn(Id) },
  returns: Id3,
  uses,
  body: ({ key, values, count }, { fingerprint }) => [2 * key, count, fingerprint(values)],
});
const ofList = w.mapField({
  args: { list: w.listIn(Id) },
  returns: Id2,
  uses,
  body: ({ list }, { fingerprint }) => [list.length, fingerprint(list)],
});

/** Each kind of worklet, scatter and mask equals a plain loop, on every kind of cell set. */
export function testKinds(options, numRuns = 100) {
  const holds = (...parts) => fc.assert(fc.asyncProperty(...parts), { numRuns });

  test('cells see their points, under any scatter and mask', () =>
    holds(cellSets, fc.nat(2), fc.boolean(), async (cells, scattering, masked) => {
      const counts = range(cells.cellCount).map((n) => [1, 2, n % 3][scattering]);
      const scatter = [
        undefined,
        w.scatterUniform(2),
        await w.scatterCounting(arrayFrom(UInt8, counts), options),
      ][scattering];
      const all = listCells(cells).flatMap(({ shape, pointIds }, n) =>
        range(counts[n]).map((visit) => [
          n,
          visit,
          shape,
          pointIds.length,
          fingerprint(pointIds),
          fingerprint(pointIds.map((id) => id * id)),
        ]),
      );
      const mask = masked
        ? await w.indicesWhere(
            arrayFrom(
              Float32,
              all.map((_, n) => (n % 2) / 2),
            ),
            options,
          )
        : undefined;
      const args = { cells, values: squares(cells.pointCount), own: indexArray(cells.cellCount) };
      await expectValues(
        w.invoke(ofCell, args, { ...options, scatter, mask }),
        all.map((row, n) => (masked && n % 2 === 0 ? row.map(() => 0) : row)),
      );
    }));

  test('points see their cells', () =>
    holds(cellSets, fc.constantFrom(1, 2), async (cells, visits) => {
      const listed = listCells(cells);
      const expected = range(cells.pointCount).flatMap((point) => {
        const around = listed.flatMap(({ pointIds }, cell) =>
          pointIds.filter((id) => id === point).map(() => cell),
        );
        return range(visits).map(() => [
          point,
          around.length,
          fingerprint(around),
          fingerprint(around.map((id) => id * id)),
        ]);
      });
      const scatter = visits > 1 ? w.scatterUniform(visits) : undefined;
      await expectValues(
        w.invoke(ofPoint, { cells, values: squares(cells.cellCount) }, { ...options, scatter }),
        expected,
      );
    }));

  const step = fc.integer({ min: -2, max: 2 });
  test('points see their neighbourhoods', () =>
    holds(gridSizes, fc.tuple(step, step, step), fc.boolean(), async (size, offset, stored) => {
      const cells = structuredCells(size);
      const { dimensions } = cells;
      const points = uniformPoints({ dimensions });
      const result = await w.invoke(
        ofNeighborhood,
        { cells, values: stored ? arrayFrom(Vec3f, points) : points, offset },
        options,
      );
      const inside = (at, axis) => at >= 0 && at < dimensions[axis];
      const nearest = (at, by) =>
        at.map((x, axis) => Math.max(0, Math.min(dimensions[axis] - 1, x + by[axis])));
      const roomy = (at, axis) => inside(at[axis] - 1, axis) && inside(at[axis] + 1, axis);
      const each = (of) => [...points].map(of);
      await expectValues(result.position, [...points]);
      await expectValues(
        result.moved,
        each((at) => nearest(at, offset)),
      );
      await expectValues(
        result.fixed,
        each((at) => nearest(at, [1, -1, 0])),
      );
      await expectValues(
        result.clamped,
        each((at) => nearest(at, offset).map((x, axis) => x - at[axis])),
      );
      const flags = (at) => [
        range(3).every((axis) => dimensions[axis] === 1 || roomy(at, axis)),
        roomy(at, 1),
        at.every((x, axis) => inside(x + offset[axis], axis)),
        inside(at[2] + offset[2], 2),
      ];
      await expectValues(
        result.flags,
        each((at) => flags(at).map(Number)),
      );
    }));

  test('groups see their values', () =>
    holds(fc.array(fc.integer({ min: -4, max: 4 })), async (twice) => {
      const groups = await w.groupByKey(wrapArray(Float32Array.from(twice, (n) => n / 2)), options);
      const expected = [...new Set(twice)]
        .sort((a, b) => a - b)
        .map((key) => {
          const values = range(twice.length)
            .filter((n) => twice[n] === key)
            .map((n) => n * n);
          return [key, values.length, fingerprint(values)];
        });
      await expectValues(
        w.invoke(ofGroup, { groups, key: groups.keys, values: squares(twice.length) }, options),
        expected,
      );
    }));

  test('a list has its own length', () =>
    holds(fc.array(fc.array(fc.nat(99))), async (lists) => {
      const counts = lists.map((list) => list.length);
      const { offsets } = await w.countsToOffsets(arrayFrom(Id, counts), options);
      const list = new ListArray(arrayFrom(Id, lists.flat()), offsets);
      await expectValues(
        w.invoke(ofList, { list }, options),
        lists.map((each) => [each.length, fingerprint(each)]),
      );
      await expectValues(w.offsetsToCounts(offsets, options), counts);
    }));
}
