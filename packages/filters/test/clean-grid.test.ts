import { Shape } from '@meshwright/cells';
import { appendCells } from '@meshwright/cells/internal';
import { cellField, PartitionedDataSet, pointField, uniformGrid } from '@meshwright/dataset';
import { threadsDevice } from '@meshwright/device-threads';
import { Float32 } from '@meshwright/types';
import { describe, expect, onTestFinished, test } from 'vitest';
import { randomSource } from '../../worklet/test/random-bodies.js';
import { append, cleanGrid, connectedComponents, externalFaces, threshold } from '../src/index.js';
import { valuesOf, volumeInside } from './geometry-checks.js';
import { mixedMesh, prismOver, soup, withCoins } from './geometry-meshes.js';
import { boxMesh, cellsOf, minus, range } from './meshes.js';

/** Numbers the classes of `count` things that `areJoined` links, in order of their first members. */
function classesOf(count, areJoined) {
  const labels = new Array(count).fill(-1);
  for (let seed = 0, next = 0; seed < count; seed++) {
    if (labels[seed] >= 0) continue;
    labels[seed] = next++;
    for (const queue = [seed]; queue.length > 0;) {
      const one = queue.pop();
      for (const other of range(count)) {
        if (labels[other] < 0 && areJoined(one, other))
          labels[queue[queue.push(other) - 1]] = labels[seed];
      }
    }
  }
  return labels;
}

const vertices = (points) =>
  mixedMesh(
    points.flat(),
    points.map((_, n) => [Shape.vertex, n]),
  );

describe('cleanGrid', () => {
  test('joins loose cells up again, exactly or within a tolerance', async () => {
    const mesh = boxMesh('mixed solids', [4, 4, 3], () => 0);
    expect((await cleanGrid(soup(mesh))).pointCount).toBe(mesh.pointCount);
    const { below } = randomSource(1);
    const shaken = soup(mesh, () => (below(2e6) - 1e6) * 1e-10);
    expect((await cleanGrid(shaken)).pointCount).toBe(shaken.pointCount);
    const output = await cleanGrid(shaken, { mergeDistance: 4e-4 });
    expect(output.pointCount).toBe(mesh.pointCount);
    expect((await externalFaces(output)).cellCount).toBe(2 * (9 + 6 + 6));
  });

  test.for([0, 0.05, 0.21])(
    'merges just what comparing all pairs does, with the tolerance %d',
    async (tolerance) => {
      const { below } = randomSource(2);
      const points = range(400).map(() =>
        range(3).map(() => (below(12) - 6) * 0.2 + below(2) * 0.03),
      );
      const output = await cleanGrid(vertices(points), { mergeDistance: tolerance });
      const classes = classesOf(
        points.length,
        (a, b) => Math.hypot(...minus(points[a], points[b])) <= tolerance,
      );
      expect(cellsOf(output).map(({ pointIds }) => pointIds[0])).toEqual(classes);
    },
  );

  test('tells apart neighbouring doubles, takes -0 for 0, and leaves NaN alone', async () => {
    const xs = [1, 1 + 2 ** -52, 1, 0, -0, NaN, NaN, 1e-200, 1e300, 1e300];
    const output = await cleanGrid(vertices(xs.map((x) => [x, 0, 0])));
    expect(cellsOf(output).map(({ pointIds }) => pointIds[0])).toEqual([
      0, 1, 0, 2, 2, 3, 4, 5, 6, 6,
    ]);
  });

  test('drops collapsed cells and unused points, and keeps the first values in use', async () => {
    const points = [0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 7, 7, 7];
    const lists = [
      [Shape.triangle, 1, 4, 5],
      [Shape.polygon, 1, 2, 3, 4],
      [Shape.line, 1, 4],
      [Shape.tetrahedron, 1, 2, 3, 4],
    ];
    const mesh = mixedMesh(points, lists).withField(pointField('id', range(6)));
    const output = await cleanGrid(mesh);
    expect(cellsOf(output)).toEqual([{ shape: Shape.polygon, pointIds: [0, 1, 2] }]);
    expect([valuesOf(output, 'id'), valuesOf(output, 'cellId')]).toEqual([[1, 2, 3], [1]]);
    expect((await cleanGrid(mesh, { keepDegenerate: true })).cellCount).toBe(4);
    expect((await cleanGrid(mesh, { mergePoints: false, keepPoints: true })).pointCount).toBe(6);
  });

  test('lists each point of a polyhedron once after merging', async () => {
    const output = await cleanGrid(
      prismOver(
        [
          [0, 0],
          [1, 0],
          [1, 0],
          [0, 1],
        ],
        1,
      ),
    );
    expect(cellsOf(output)[0].pointIds.toSorted()).toEqual(range(6));
    expect(volumeInside(await externalFaces(output))).toBeCloseTo(0.5, 12);
  });
});

describe('connectedComponents', () => {
  const scatter = (dimensions, seed) =>
    threshold(
      boxMesh(
        'uniform',
        dimensions,
        (
          ({ below }) =>
          () =>
            below(100)
        )(randomSource(seed)),
      ),
      { field: 'f', max: 2, any: true },
    );

  test('agrees with a flood fill', async () => {
    for (const seed of [1, 2, 3]) {
      const mesh = await scatter([12, 12, 6], seed);
      const cells = cellsOf(mesh).map(({ pointIds }) => pointIds);
      const expected = classesOf(cells.length, (a, b) =>
        cells[a].some((id) => cells[b].includes(id)),
      );
      expect(Math.max(...expected)).toBeGreaterThan(2);
      expect(valuesOf(await connectedComponents(mesh), 'component')).toEqual(expected);
    }
  });

  test('is the same on threads that race for the same sets', async () => {
    const device = threadsDevice({ threads: 3 });
    onTestFinished(() => device.close());
    const mesh = await threshold(withCoins(uniformGrid({ dimensions: [400, 400] }), 1), {
      field: 'coin',
      min: 1,
    });
    const labels = async (on) =>
      (await connectedComponents(mesh, { device: on }))
        .field('component')
        .values.toTypedArray()
        .join();
    expect((await labels(device)) === (await labels('serial'))).toBe(true);
  });

  test('joins partitions that meet, to rounding, but not the two sides of a crack', async () => {
    const bar = (origin) =>
      uniformGrid({ dimensions: [4], origin: [origin], spacing: [0.1], precision: Float32 });
    const cracked = mixedMesh(
      [5, 0, 0, 6, 0, 0, 6, 0, 0, 7, 0, 0],
      [
        [Shape.line, 0, 1],
        [Shape.line, 2, 3],
      ],
    );
    const empty = uniformGrid({ dimensions: [0] }).with({ cells: appendCells([]) });
    const data = new PartitionedDataSet([bar(0), bar(0.6000001), cracked, empty, bar(2), bar(0.3)]);
    const labels = async (options) =>
      (await connectedComponents(data, options)).partitions.map((each) =>
        valuesOf(each, 'component').join(''),
      );
    expect(await labels()).toEqual(['000', '000', '12', '', '333', '000']);
    expect(await labels({ mergeDistance: 1.2 })).toEqual(['000', '000', '12', '', '000', '000']);
  });
});

test('append keeps the union or the intersection of fields', async () => {
  const bar = (...names) =>
    uniformGrid({ dimensions: [2], fields: names.map((name) => cellField(name, [7])) });
  const data = new PartitionedDataSet([bar('a', 'b'), bar('b')]);
  const fields = async (keep) =>
    (await append(data, { keep })).partitions.map((each) =>
      each.fields.map(({ name, values }) => [name, ...values]),
    );
  expect(await fields('union')).toEqual([
    [
      ['a', 7, NaN],
      ['b', 7, 7],
    ],
  ]);
  expect(await fields('intersection')).toEqual([[['b', 7, 7]]]);
});
