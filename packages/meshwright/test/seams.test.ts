// What a filter is lent at seams, and what is known of them. Expected values come from geometry.
import { localCommunicators } from '@meshwright/mpi';
import { describe, expect, test } from 'vitest';
import { basisField, lagrangeCubes } from '../../filters/test/curved-meshes.js';
import * as mw from '../src/index.js';
import { contentOf, expectSameContent } from './cuts/content.js';
import { cutOf, range } from './cuts/meshes.js';

const { PartitionedDataSet, cellField, pointField, uniformGrid, unstructuredMesh, Shape } = mw;
const joined = (...parts) => new PartitionedDataSet(parts, { seams: 'join' });
const value = (table, name) => table.requireField(name).values.get(0);
const measure = async (data) => value(await mw.integrate(data), 'measure');
const area = async (data, options?) => measure(await mw.externalFaces(data, options));
const count = async (data) =>
  value(await mw.statistics(await mw.elevation(data), { field: 'elevation' }), 'count');
const valuesOf = (data, name) =>
  data.partitions.flatMap((each) => [...each.requireField(name).values]);
const cube = (x, size = 3) =>
  uniformGrid({
    dimensions: [size, size, size],
    origin: [x, 0, 0],
    spacing: range(3).map(() => 1 / (size - 1)),
  });
const listed = (data) => mw.cleanGrid(data);

function watchedStream({ partitions, seams }, communicator?, outlined = false) {
  const loads = partitions.map(() => 0);
  const outlineOf = (data) => ({
    bounds: () => mw.boundsOf(data),
    range: (name) => mw.arrayRange(data.requireField(name).values),
  });
  const list = () =>
    partitions.map((data, id) => ({
      id,
      outline: outlined ? outlineOf(data) : undefined,
      load: async () => (loads[id]++, data),
    }));
  return { loads, stream: mw.dataStream(() => ({ seams, partitions: list }), { communicator }) };
}

describe.for([
  ['grids', (data) => data],
  ['listed cells', listed],
])('two cubes as %s', ([, as]) => {
  const cubes = async () => [await as(cube(0)), await as(cube(1))];

  test('are one mesh if they say so, or if the call does', async () => {
    const [one, two] = [joined(...(await cubes())), new PartitionedDataSet(await cubes())];
    expect([await area(one), await area(two)]).toEqual([10, 12]);
    expect([await area(one, { seams: 'keep' }), await area(two, { seams: 'join' })]).toEqual([
      12, 10,
    ]);
    expect([await count(one), await count(two)]).toEqual([45, 54]);
    expect([await area(mw.appendPartitions(one)), await area(await mw.append(two))]).toEqual([
      10, 12,
    ]);
    expect(
      await area(
        await mw.magnitude(await mw.elevation(two, { seams: 'join' }), { field: 'elevation' }),
      ),
    ).toBe(10);
  });

  test('are joined within blocks only', async () => {
    const parts = [...(await cubes()), await as(cube(2))];
    const blocks = parts.map((data, n) => data.with({ ties: { block: Math.min(n, 1) } }));
    expect(await area(new PartitionedDataSet(blocks, { seams: 'blocks' }))).toBe(16);
  });

  test('keep both values of a field that jumps at the seam', async () => {
    const sides = (await cubes()).map((data, n) =>
      data.withField(
        pointField(
          'side',
          range(27).map(() => n),
        ),
      ),
    );
    const skin = await mw.externalFaces(joined(...sides));
    expect(value(await mw.integrate(skin), 'side')).toBeCloseTo(5, 12);
  });

  test('are one component, unless they are to stay apart', async () => {
    const two = new PartitionedDataSet(await cubes());
    expect(new Set(valuesOf(await mw.connectedComponents(two), 'component'))).toEqual(new Set([0]));
    expect(
      new Set(valuesOf(await mw.connectedComponents(two, { seams: 'keep' }), 'component')),
    ).toEqual(new Set([0, 1]));
  });

  test('meet by the size of their cells, however far the rest of the mesh reaches', async () => {
    const small = (x) =>
      uniformGrid({ dimensions: [2, 2, 2], origin: [x, 0, 0], spacing: [1e-6, 1e-6, 1e-6] });
    const far = await as(cube(1e6));
    const withGap = async (gap) =>
      count(joined(await as(small(0)), await as(small(1e-6 + gap)), far));
    expect([await withGap(1e-13), await withGap(1e-7)]).toEqual([12 + 27, 16 + 27]);
  });
});

test('a probe between two blocks of a grid takes the cell that it does in one piece', async () => {
  const whole = cube(0, 5).withField(cellField('id', range(64)));
  const cut = await mw.partition(whole, { count: 8 });
  const ids = async (data) => valuesOf(await mw.probeGrid(data, { dimensions: [5, 5, 5] }), 'id');
  const upper = (n) => Math.min(n, 3);
  const expected = range(125).map(
    (n) => upper(n % 5) + 4 * upper(Math.floor(n / 5) % 5) + 16 * upper(Math.floor(n / 25)),
  );
  expect([await ids(joined(whole)), await ids(cut)]).toEqual([expected, expected]);
});

test('a periodic adjacency set closes no surface', async () => {
  const at = (i) => range(9).map((n) => i + 3 * n);
  const tied = (data, id, lists) => {
    const groups = lists.map((ids, n) => ({
      name: `g${n}`,
      neighbors: Int32Array.of(1 - id),
      ids: Int32Array.from(ids),
      windows: [],
    }));
    return data.with({
      ties: { id, adjacency: [{ name: 'a', topology: 't', association: 'point', groups }] },
    });
  };
  expect(
    await area(joined(tied(cube(0), 0, [at(0), at(2)]), tied(cube(1), 1, [at(2), at(0)]))),
  ).toBe(10);
});

test('a baffle that crosses a seam keeps its two sides, with only coordinates to go by', async () => {
  // Two squares, one above the other, with points of their own along the line between them.
  const column = (x, order) => {
    const places = [0, 1, 1, 2].flatMap((y) => [
      [x, y, 0],
      [x + 1, y, 0],
    ]);
    const ids = [0, 1, 3, 2, 4, 5, 7, 6].map((id) => order.indexOf(id));
    return unstructuredMesh({
      points: order.flatMap((id) => places[id]),
      shape: Shape.quad,
      connectivity: ids,
    });
  };
  const labelled = await mw.connectedComponents(
    joined(column(0, range(8)), column(1, range(8).reverse())),
  );
  expect(valuesOf(labelled, 'component')).toEqual([0, 1, 0, 1]);
});

test('blocks round a ring, and blocks whose axes are turned, are joined', async () => {
  const sector = (from, isTurned = false) => {
    const at = (i, j, k) => [
      (1 + i) * Math.cos(((from + j) * Math.PI) / 4),
      (1 + i) * Math.sin(((from + j) * Math.PI) / 4),
      k,
    ];
    const points = isTurned
      ? range(2).flatMap((i) => range(2).flatMap((k) => range(5).flatMap((j) => at(i, j, k))))
      : range(2).flatMap((k) => range(5).flatMap((j) => range(2).flatMap((i) => at(i, j, k))));
    return mw.curvilinearGrid({ dimensions: isTurned ? [5, 2, 2] : [2, 5, 2], points });
  };
  for (const ring of [joined(sector(0), sector(4)), joined(sector(0), sector(4, true))]) {
    expect((await mw.externalFaces(ring)).cellCount).toBe(4 * 8);
    expect(await count(ring)).toBe(4 * 8);
    const slopes = await mw.gradient(
      await mw.elevation(ring, { from: [0, 0, 0], to: [1, 0, 0], clamp: false }),
      { field: 'elevation' },
    );
    expect(slopes.partitions.map(({ cells }) => cells.kind)).toEqual(['structured', 'structured']);
    for (const [x, y, z] of valuesOf(slopes, 'gradient'))
      expect(Math.hypot(x - 1, y, z)).toBeLessThan(1e-6);
  }
});

describe("a user's filter", () => {
  const countCells = mw.visitPoints({
    args: {},
    returns: mw.Id,
    body: ({ cellCount }) => cellCount,
  });
  const definition = {
    name: 'valence',
    description: 'Counts the cells at each point.',
    options: {},
    execute: async (data, _, { invoke }) =>
      data.withField(pointField('valence', await invoke(countCells, { cells: data.cells }))),
  };

  test.for(['a uniform grid', 'tetrahedra'])(
    'gets its neighbours in %s by one line',
    async (kind) => {
      const { whole, cut } = cutOf(kind, 1, { gaps: true, ghosts: 0 });
      const [blind, lent] = [
        mw.defineFilter(definition),
        mw.defineFilter({ ...definition, neighbors: 1 }),
      ];
      const expected = contentOf(await lent(whole));
      expectSameContent(contentOf(await lent(cut)), expected, kind);
      expect(() => expectSameContent(contentOf(cut), expected, kind)).toThrow();
      expect(contentOf(await blind(cut))).not.toEqual(contentOf(await lent(cut)));
    },
  );

  test('gets owners by one line', async () => {
    const points = mw.defineFilter({
      ...{ name: 'points', description: 'Counts points.', options: {} },
      owners: true,
      reduce: async (data, _, context) =>
        data.pointCount - (await mw.reduce(await mw.ghostFlags(data, 'point', context))),
      fold: (a, b) => a + b,
      after: ([total]) => cube(0).withField(mw.wholeField('count', [total])),
    });
    expect(value(await points(joined(cube(0), cube(1), cube(2))), 'count')).toBe(7 * 9);
  });

  test('is told if it hides where its cells come from', async () => {
    const opaque = mw.defineFilter({ ...definition, neighbors: 1, execute: async () => cube(0) });
    await expect(opaque(joined(cube(0), cube(1)))).rejects.toThrow(
      'has to say where new cells come from',
    );
  });
});

describe('a stream', () => {
  const row = () =>
    joined(
      ...range(5).map((x) =>
        cube(x).withField(
          pointField(
            'f',
            range(27).map((n) => x + (n % 3) / 2),
          ),
        ),
      ),
    );

  test('surveys its seams once for several steps that take neighbours', async () => {
    let runs = 0;
    const counted = mw.defineFilter({
      ...{
        name: 'counted',
        description: 'Counts its runs.',
        options: {},
        neighbors: 1,
        addsFields: true,
      },
      execute: async (data) => (runs++, data),
    });
    const { stream } = watchedStream(row());
    const chain = await mw.externalFaces(await mw.gradient(await counted(stream), { field: 'f' }));
    const seen = [];
    const { stream: other } = watchedStream(row());
    const steps = await mw.gradient(
      (await counted(other)).inspect((_, position) => seen.push(position)),
      { field: 'f' },
    );
    expect(await measure(await chain.collect())).toBe(22);
    await steps.collect();
    expect([runs, seen]).toEqual([10, range(5)]);
  });

  test('skips the domains that neither add to a result nor touch one that does', async () => {
    for (const [normals, expected] of [
      [false, [1, 0, 0, 0, 0]],
      [true, [1, 1, 0, 0, 0]],
    ]) {
      const { stream, loads } = watchedStream(row(), undefined, true);
      expect(
        await measure(
          await (await mw.contour(stream, { field: 'f', values: 0.7, normals })).collect(),
        ),
      ).toBeCloseTo(1, 12);
      expect(loads).toEqual(expected);
    }
  });
});

describe('levels of refinement', () => {
  const window = (domainId, relation, origin, size) => ({
    name: `w${domainId}`,
    domainId,
    relation,
    origin,
    dimensions: range(3).map(() => size),
    ratio: [2, 2, 2],
  });
  const level = (id, origin, spacing, windows) => {
    const grid = uniformGrid({
      dimensions: [5, 5, 5],
      origin,
      spacing: range(3).map(() => spacing),
    });
    return grid.with({
      fields: [
        pointField(
          'f',
          [...grid.points].map(([x, y, z]) => x + 2 * y + 3 * z),
        ),
        cellField(
          'level',
          range(64).map(() => id),
        ),
      ],
      ties: { id, nesting: [{ name: 'n', topology: 't', association: 'cell', windows }] },
    });
  };
  /** The unit cube, with a finer block at one side of it, and a finer one still inside that. */
  const nested = () =>
    joined(
      level(0, [0, 0, 0], 1 / 4, [window(1, 'child', [0, 1, 1], 2)]),
      level(1, [0, 1 / 4, 1 / 4], 1 / 8, [
        window(0, 'parent', [0, 0, 0], 4),
        window(2, 'child', [2, 1, 1], 2),
      ]),
      level(2, [1 / 4, 3 / 8, 3 / 8], 1 / 16, [window(1, 'parent', [0, 0, 0], 4)]),
    );

  test.for([
    ['apart', nested],
    ['appended', () => mw.appendPartitions(nested())],
  ])('are one mesh with no walls, %s', async ([, make]) => {
    const data = new PartitionedDataSet(mw.partitionsOf(make()), { seams: 'join' });
    expect(await measure(data)).toBeCloseTo(1, 12);
    expect(await area(data)).toBeCloseTo(6, 12);
    expect(
      await measure(await mw.slice(data, { origin: [0.3, 0, 0], normal: [1, 0, 0] })),
    ).toBeCloseTo(1, 12);
    expect(await count(data)).toBe(3 * 125 - 2 * 27);
    expect(new Set(valuesOf(await mw.connectedComponents(data), 'component'))).toEqual(
      new Set([0]),
    );
    const probed = await mw.probe(data, {
      points: [0.9, 0.9, 0.9, 0.1, 0.3, 0.3, 0.3, 0.45, 0.45],
    });
    expect(valuesOf(probed, 'level')).toEqual([0, 1, 2]);
    for (const [x, y, z] of valuesOf(await mw.gradient(data, { field: 'f' }), 'gradient'))
      expect(Math.hypot(x - 1, y - 2, z - 3)).toBeLessThan(1e-12);
  });

  test('overlap if they are to stay apart', async () => {
    expect(value(await mw.integrate(nested(), { seams: 'keep' }), 'measure')).toBeCloseTo(
      1 + 1 / 8 + 1 / 64,
      12,
    );
  });
});

describe('what passes through a filter stays true', () => {
  const block = () =>
    cube(0)
      .withField(pointField('ids', Int32Array.from(range(27)), { role: 'global-ids' }))
      .withField(
        cellField(
          'mass',
          Int32Array.from(range(8), () => 3),
          { volumeDependent: true },
        ),
      );
  const total = async (data) => value(await mw.statistics(data, { field: 'mass' }), 'sum');
  const half = { origin: [0.3, 0, 0], normal: [1, 0, 0] };

  test('global ids keep their role only while no two points have the same', async () => {
    expect((await mw.externalFaces(block())).field('ids').role).toBe('global-ids');
    expect((await mw.slice(block(), half)).field('ids').role).toBeUndefined();
    expect(
      (await mw.tube(await mw.extractEdges(block()), { radius: 0.1 })).field('ids').role,
    ).toBeUndefined();
  });

  test('an amount is shared by measure, and is none on a surface', async () => {
    expect(await total(await mw.tetrahedralize(block()))).toBeCloseTo(24, 5);
    const sides = [false, true].map(async (invert) =>
      total(await mw.clip(block(), { ...half, invert })),
    );
    expect((await Promise.all(sides)).sort((a, b) => a - b).map((sum) => +sum.toFixed(4))).toEqual([
      7.2, 16.8,
    ]);
    expect(value(await mw.integrate(block(), { field: 'mass' }), 'mass')).toBe(24);
    expect((await mw.slice(block(), half)).field('mass').volumeDependent).toBeUndefined();
  });

  test('ghosts count nowhere, but can be asked for', async () => {
    const ghosted = joined(
      cube(0).withField(cellField('vtkGhostType', Uint8Array.of(0, 1, 0, 1, 0, 32, 0, 8))),
    );
    expect(
      (await mw.clip(ghosted, { origin: [-1, 0, 0], normal: [-1, 0, 0] })).cellCount +
        (await mw.clip(ghosted, { origin: [-1, 0, 0], normal: [1, 0, 0] })).cellCount,
    ).toBe(4);
    expect(await measure(await mw.transform(ghosted, { fieldsToPass: 'none' }))).toBe(0.5);
    expect((await mw.threshold(ghosted, { field: 'vtkGhostType', min: 1 })).cellCount).toBe(4);
  });
});

describe('partition', () => {
  test('cuts a grid into grids of about equal size, with ghost layers if asked', async () => {
    const { partitions } = await mw.partition(cube(0, 13), { count: 6, ghostLayers: 2 });
    expect(partitions.map(({ cells }) => cells.kind)).toEqual(range(6).map(() => 'structured'));
    const reals = partitions.map(
      (data) => [...data.field('vtkGhostType', 'cell').values].filter((mark) => !mark).length,
    );
    expect(reals).toEqual(range(6).map(() => 288));
    expect(partitions.every(({ cellCount }) => cellCount > 288)).toBe(true);
  });

  test('welds blocks into one grid, and cells into a mesh with each point once', async () => {
    const [grid] = await mw.partition(joined(cube(1), cube(0)), { count: 1 });
    expect([grid.cells.dimensions, mw.uniformLayoutOf(grid.points).origin]).toEqual([
      [5, 3, 3],
      [0, 0, 0],
    ]);
    expect(
      (await mw.partition(await listed(joined(cube(0), cube(1))), { count: 1 })).pointCount,
    ).toBe(45);
  });

  test('gives as many partitions as are asked for, and joins nothing that only touched', async () => {
    const apart = await mw.partition(new PartitionedDataSet([cube(0, 2), cube(1, 2)]), {
      count: 3,
    });
    expect(apart.partitions.map(({ cellCount }) => cellCount).sort()).toEqual([0, 1, 1]);
    expect(await area(apart)).toBe(12);
    expect((await mw.partition(cube(0, 2), { count: 4 })).partitions).toHaveLength(4);
  });
});

describe('tessellation', () => {
  /** The second cube alone has a field that needs refining, up to the face that they share. */
  const lopsided = ([x, y, z]) => Math.max(x - 1, 0) * y * z * 3 + y * y;
  const finiteElements = async () => {
    const corners = await listed(uniformGrid({ dimensions: [4, 3, 2] }));
    const noise = range(27 * 6).map((n) => (n < 27 ? Math.sin(n * n) : 0));
    return corners.withField(basisField('f', 'L2_3D_P2', noise));
  };

  test.for([
    ['Lagrange cells', async () => lagrangeCubes({ order: 3, f: lopsided }), 2],
    ['finite elements', finiteElements, 4],
  ])('of %s makes the same simplices in any cut, on any ranks', async ([, make, parts]) => {
    const whole = joined(await make());
    const cut = await mw.partition(whole, { count: parts });
    const options = { tolerance: 0.05, fieldsToPass: ['f'] };
    const shapeOf = (data) =>
      contentOf({ partitions: data.partitions.map((each) => each.with({ fields: [] })) });
    for (const filter of [mw.tessellate, mw.externalFaces]) {
      const expected = shapeOf(await filter(whole, options));
      expectSameContent(shapeOf(await filter(cut, options)), expected, filter.name);
      const ranks = localCommunicators(3).map(async (rank) =>
        (await filter(watchedStream(cut, rank).stream, options)).collect(),
      );
      expectSameContent(
        shapeOf((await Promise.all(ranks))[0]),
        expected,
        `${filter.name} on ranks`,
      );
      // Apart, only a continuous field leads both sides to the same splits.
      if (make === finiteElements || filter === mw.externalFaces)
        expect((await filter(cut, { ...options, seams: 'keep' })).cellCount).not.toBe(
          expected.length,
        );
    }
  });
});
