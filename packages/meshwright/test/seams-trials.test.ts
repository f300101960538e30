// Awkward cuts: thin cells, odd extents, fields that differ, and levels. Expected values come from geometry.
import { localCommunicators } from '@meshwright/mpi';
import { describe, expect, test } from 'vitest';
import * as mw from '../src/index.js';
import { levelsOf } from './cuts/levels.js';
import { range } from './cuts/meshes.js';

const { cellField, pointField, uniformGrid, wrapArray } = mw;
const joined = (...parts) => new mw.PartitionedDataSet(parts, { seams: 'join' });
const value = (table, name) => table.requireField(name).values.get(0);
const measure = async (data) => value(await mw.integrate(data), 'measure');
const area = async (data) => measure(await mw.externalFaces(data));
const count = async (data) =>
  value(await mw.statistics(await mw.elevation(data), { field: 'elevation' }), 'count');
const valuesOf = (data, name) =>
  data.partitions.flatMap((each) => [...each.requireField(name).values]);
const block = (origin, spacing = [1, 1, 1]) =>
  uniformGrid({ dimensions: [3, 3, 3], origin, spacing });
const withPoints = (data, Type) =>
  data.with({ points: wrapArray(Type.from([...data.points].flat()), 3) });

describe.for([
  ['grids', (data) => data],
  ['curved grids', (data) => withPoints(data, Float64Array)],
  ['listed cells', mw.cleanGrid],
])('%s', ([, as]) => {
  const all = async (...parts) => joined(...(await Promise.all(parts.map((part) => as(part)))));
  const filled = (data, Type, number) =>
    data.withField(cellField('k', wrapArray(new Type(8).fill(number))));

  test('that hold nothing but ghosts or hidden cells add nothing to a surface', async () => {
    for (const mark of [1, 32]) {
      const marks = cellField('vtkGhostType', wrapArray(new Uint8Array(8).fill(mark)));
      const data = await all(block([0, 0, 0]), block([9, 0, 0]));
      expect(await area(joined(data.partitions[0], data.partitions[1].withField(marks)))).toBe(24);
    }
  });

  test('lend values that the borrower has no type for', async () => {
    for (const [Type, number] of [
      [Float64Array, 2.5],
      [Int32Array, -301],
    ]) {
      const data = await all(
        filled(block([0, 0, 0]), Uint8Array, 1),
        filled(block([2, 0, 0]), Type, number),
      );
      expect(
        new Set(valuesOf(await mw.pointAverage(data, { field: 'k', output: 'mean' }), 'mean')),
      ).toEqual(new Set([1, (1 + number) / 2, number]));
    }
  });

  test('are refused if a field is of another kind across the seam', async () => {
    for (const [field, kind] of [
      [cellField('k', wrapArray(new Float64Array(24), 3)), 'a cell field of width 3'],
      [pointField('k', new Float64Array(27)), 'a point field of width 1'],
    ]) {
      const data = await all(
        filled(block([0, 0, 0]), Int32Array, 1),
        block([2, 0, 0]).withField(field),
      );
      await expect(mw.gradient(data, { field: 'k' })).rejects.toThrow(kind);
    }
  });

  test('of very thin cells share one layer of points', async () => {
    const thin = (x, z) => block([x, 0, z], [1, 1, 1e-7]);
    expect(await count(await all(thin(0, 0), thin(0, 2e-7)))).toBe(45);
    expect(await count(await all(thin(0, 0), thin(2, 2e-7)))).toBe(51);
  });

  test("in single precision keep a map's heights apart", async () => {
    const at = (z) => withPoints(block([5e5, 5e6, z], [10, 10, 0.125]), Float32Array);
    expect(await count(await all(at(0), at(0.25)))).toBe(45);
    expect(await count(await all(at(0), at(1)))).toBe(54);
  });
});

describe('extents with a gap', () => {
  const at = (x, i) => block([x, 0, 0]).with({ ties: { firstIndex: [i, 0, 0] } });

  test('do not part grids that abut', async () => {
    expect(await area(joined(at(0, 0), at(2, 3)))).toBe(40);
  });

  test('lose no block when they are welded', async () => {
    const welded = await mw.partition(joined(at(0, 0), at(3, 3)), { count: 1 });
    expect([await measure(welded), await count(welded)]).toEqual([16, 54]);
  });
});

test("a finer level's ghosts do not enter its averages", async () => {
  const [coarse, fine] = levelsOf([
    [0, [0, 0, 0], [4, 4, 4]],
    [1, [2, 2, 2], [6, 6, 6]],
  ]).partitions;
  const [{ windows, ...set }] = fine.ties.nesting;
  const isGhost = range(216).map((id) =>
    [id, id / 6, id / 36].some((i) => (Math.floor(i) % 6) % 5 === 0),
  );
  const padded = uniformGrid({
    dimensions: [7, 7, 7],
    origin: [1 / 8, 1 / 8, 1 / 8],
    spacing: [1 / 8, 1 / 8, 1 / 8],
  }).with({
    fields: [
      cellField(
        'c',
        isGhost.map((is) => (is ? 99 : 1)),
      ),
      cellField('vtkGhostType', Uint8Array.from(isGhost)),
    ],
    ties: { id: 1, nesting: [{ ...set, windows: [{ ...windows[0], origin: [1, 1, 1] }] }] },
  });
  const data = joined(coarse.withField(cellField('c', range(64).fill(1))), padded);
  const table = await mw.statistics(await mw.pointAverage(data, { field: 'c', output: 'mean' }), {
    field: 'mean',
  });
  expect([value(table, 'min'), value(table, 'max')]).toEqual([1, 1]);
});

test('the halves of a ring are welded into one ring', async () => {
  const half = (first) => {
    const points = range(20).flatMap((n) => {
      const [angle, radius] = [((first + (n % 5)) * Math.PI) / 4, 1 + (Math.floor(n / 5) % 2)];
      return [radius * Math.cos(angle), radius * Math.sin(angle), Math.floor(n / 10)];
    });
    return mw.curvilinearGrid({
      dimensions: [5, 2, 2],
      points: wrapArray(Float64Array.from(points), 3),
    });
  };
  const ring = await mw.partition(joined(half(0), half(4)), { count: 1 });
  expect([ring.cellCount, ring.pointCount]).toEqual([8, 32]);
  expect(await measure(ring)).toBeCloseTo(6 * Math.SQRT2, 12);
});

test('blocks with text, and one of nothing but ghosts, are welded into a grid', async () => {
  const named = (x, text) =>
    block([x, 0, 0]).withField(cellField('name', new Int32Array(8), { strings: [text] }));
  const ghosts = named(4, 'c').withField(cellField('vtkGhostType', new Uint8Array(8).fill(1)));
  const [grid] = (await mw.partition(joined(ghosts, named(0, 'a'), named(2, 'b')), { count: 1 }))
    .partitions;
  const { values, strings } = grid.requireField('name');
  expect(grid.cells.dimensions).toEqual([5, 3, 3]);
  expect([...values].map((code) => strings[code]).join('')).toBe('aabb'.repeat(4));
});

describe('pathlines through a run that is cut anew', () => {
  const grid = uniformGrid({ dimensions: [9, 3, 3] });
  const stepAt = async (time, count) => {
    const v = pointField(
      'v',
      range(grid.pointCount).map(() => [1 + time, 0, 0]),
    );
    return (await mw.partition(grid.withField(v), { count })).partitions;
  };
  const options = { field: 'v', seeds: [0.5, 1.2, 0.7], step: 0.125 };

  test('go on to its end', async () => {
    const steps = [await stepAt(0, 2), (await stepAt(1, 2)).toReversed(), await stepAt(2, 5)];
    const paths = await mw.pathlines(
      { times: [0, 1, 2], read: (time) => joined(...steps[time]) },
      options,
    );
    expect(paths.points.get(paths.pointCount - 1)[0]).toBeCloseTo(4.5, 12);
  });

  test('are refused on ranks, if the number of partitions changes', async () => {
    const steps = [await stepAt(0, 2), await stepAt(1, 3)];
    const refused = (communicator) => {
      const partitionsAt = (time) =>
        steps[time].map((data, id) => ({ id, load: async () => data }));
      const read = (time) =>
        mw.dataStream(() => ({ seams: 'join', partitions: () => partitionsAt(time) }), {
          communicator,
        });
      return expect(mw.pathlines({ times: [0, 1], read }, options)).rejects.toThrow(
        'has 2 partitions and the next has 3',
      );
    };
    await Promise.all(localCommunicators(2).map(refused));
  });
});

describe('three levels', () => {
  const finer = [
    [1, [2, 2, 0], [6, 6, 6]],
    [2, [6, 6, 6], [10, 10, 10]],
  ];
  const whole = [[0, [0, 0, 0], [4, 4, 4]], ...finer];
  /** The points of each level, less those that the next has too. */
  const POINTS = 125 - 36 + (175 - 27) + 125;

  test('count each point once where a seam runs along the edge of a finer level', async () => {
    const cut = [[0, [0, 0, 0], [1, 4, 4]], [0, [1, 0, 0], [4, 4, 4]], ...finer];
    for (const patches of [whole, cut, cut.toReversed()])
      expect(await count(levelsOf(patches))).toBe(POINTS);
  });

  test('are welded where their points coincide', async () => {
    const welded = await mw.partition(levelsOf(whole), { count: 1 });
    expect(welded.partitions[0].pointCount).toBe(POINTS);
    expect(new Set(valuesOf(await mw.connectedComponents(welded), 'component')).size).toBe(1);
  });
});
