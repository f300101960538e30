import { Shape } from '@meshwright/cells';
import { unstructuredMesh } from '@meshwright/dataset';
import { describe, expect, test } from 'vitest';
import { randomSource } from '../../worklet/test/random-bodies.js';
import { externalFaces, tetrahedralize, triangulate } from '../src/index.js';
import {
  areaVector,
  expectClosed,
  loopsOf,
  simplexMeasures,
  total,
  unsharedFaces,
  volumeInside,
  warningsOf,
} from './geometry-checks.js';
import { boxMesh, cellsOf, dot, range } from './meshes.js';
import { mixedMesh, prismOver, shuffled } from './geometry-meshes.js';

const L = [
  [0, 0],
  [2, 0],
  [2, 1],
  [1, 1],
  [1, 2],
  [0, 2],
];
const U = [
  [0, 0],
  [3, 0],
  [3, 2],
  [2, 2],
  [2, 1],
  [1, 1],
  [1, 2],
  [0, 2],
];

/** The triangles of an outline, in a tilted plane, tile it: all face its way, and their areas add up. */
async function expectTiled(outline, seed, shape = Shape.polygon) {
  const points = outline.flatMap(([u, v]) => [0.6 * u + 5, v, 0.8 * u]);
  const mesh = shuffled(
    unstructuredMesh({
      points,
      shape,
      pointsPerCell: outline.length,
      connectivity: range(outline.length),
    }),
    seed,
  );
  const whole = areaVector(mesh, loopsOf(mesh)[0]);
  const output = await triangulate(mesh);
  expect(output.cellCount).toBe(outline.length - 2);
  for (const loop of loopsOf(output))
    expect(dot(areaVector(output, loop), whole)).toBeGreaterThan(1e-9);
  expect(total(simplexMeasures(output))).toBeCloseTo(Math.hypot(...whole), 9);
}

describe('triangulate', () => {
  test('tiles random concave polygons', async () => {
    for (const seed of range(40)) {
      const { below } = randomSource(seed + 1);
      const size = 4 + below(30);
      const star = range(size).map((n) => {
        const [radius, angle] = [1 + below(900) / 100, (2 * Math.PI * n) / size];
        return [radius * Math.cos(angle), radius * Math.sin(angle)];
      });
      await expectTiled(star, seed + 1);
    }
  });

  const spiral = [
    [0, 0],
    [5, 0],
    [5, 5],
    [0, 5],
    [0, 2],
    [3, 2],
    [3, 3],
    [1, 3],
    [1, 4],
    [4, 4],
    [4, 1],
    [0, 1],
  ];
  const hanging = [
    [0, 0],
    [1, 0],
    [2, 0],
    [3, 0],
    [3, 1],
    [3, 2],
    [1, 2],
    [0, 2],
    [0, 1],
  ];
  const keyhole = [
    [0, 0],
    [3, 0],
    [3, 3],
    [0, 3],
    [0, 0],
    [1, 1],
    [1, 2],
    [2, 2],
    [2, 1],
    [1, 1],
  ];
  test.for(Object.entries({ L, U, spiral, hanging, keyhole }))(
    'tiles the %s from any first point',
    async ([, outline]) => {
      for (const seed of range(25)) await expectTiled(outline, seed + 1);
    },
  );

  test('cuts a concave quad along its inner diagonal', async () => {
    for (const seed of range(12))
      await expectTiled(
        [
          [0, 0],
          [2, 1],
          [0, 2],
          [1, 1],
        ],
        seed + 1,
        Shape.quad,
      );
  });

  test('drops what has collapsed, and ends on polygons of no area or of NaN', async () => {
    const points = [0, 0, 0, 1, 0, 0, 0, 1, 0, 2, 0, 0, 3, 0, 0, NaN, 0, 0];
    const lists = [
      [Shape.quad, 0, 1, 2, 2],
      [Shape.polygon, 0, 1],
      [Shape.polygon],
      [Shape.polygon, 0, 1, 3, 4],
      [Shape.polygon, 0, 1, 5, 2, 3],
    ];
    const output = await triangulate(mixedMesh(points, lists), { device: 'debug' });
    expect([...output.field('cellId').values]).toEqual([0, 3, 3, 4, 4, 4]);
  });

  test('leaves solids as they are, with a warning, and cuts lines', async () => {
    const mesh = mixedMesh(
      [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1],
      [
        [Shape.pyramid, 0, 1, 2, 3, 4],
        [Shape.quad, 0, 1, 2, 3],
        [Shape.polyLine, 4, 0, 1],
        [Shape.polyVertex, 2, 3],
      ],
    );
    const warnings = warningsOf();
    const output = await triangulate(mesh);
    expect(cellsOf(output).map(({ pointIds }) => pointIds.join(''))).toEqual([
      '2',
      '3',
      '40',
      '01',
      '012',
      '023',
      '01234',
    ]);
    expect([...output.field('cellId').values]).toEqual([3, 3, 2, 2, 1, 1, 0]);
    expect(warnings()).toMatch(/solids stay/);
  });
});

describe('tetrahedralize', () => {
  test.for(['hexahedra', 'wedges', 'pyramids', 'mixed solids'])(
    'is conforming on %s, however the points are numbered',
    async (kind) => {
      for (const seed of range(6)) {
        const output = await tetrahedralize(
          shuffled(
            boxMesh(kind, [4, 3, 3], () => 0, seed + 1),
            seed + 1,
          ),
        );
        expect(Math.min(...simplexMeasures(output))).toBeGreaterThan(0.01);
        expect(total(simplexMeasures(output))).toBeCloseTo(12, 10);
        expect(
          total(unsharedFaces(output).map((face) => Math.hypot(...areaVector(output, face)))),
        ).toBeCloseTo(32, 10);
      }
    },
  );

  test('fills a concave polyhedron whose faces are wound at random', async () => {
    for (const seed of range(20)) {
      const output = await tetrahedralize(prismOver(L, seed + 1));
      expect(Math.min(...simplexMeasures(output))).toBeGreaterThanOrEqual(0);
      expect(total(simplexMeasures(output))).toBeCloseTo(3, 10);
      const surface = await externalFaces(output);
      expectClosed(surface);
      expect(volumeInside(surface)).toBeCloseTo(3, 10);
    }
  });

  test('warns of a polyhedron that none of its points sees whole', async () => {
    const warnings = warningsOf();
    await tetrahedralize(prismOver(U, 1));
    expect(warnings()).toMatch(/overlap/);
  });

  test('takes a hexahedron that has collapsed to a wedge', async () => {
    const points = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 0, 1, 1];
    for (const seed of range(10)) {
      const output = await tetrahedralize(
        shuffled(mixedMesh(points, [[Shape.hexahedron, 0, 1, 2, 2, 3, 4, 5, 5]]), seed + 1),
      );
      expect(simplexMeasures(output)).toEqual([1 / 6, 1 / 6, 1 / 6]);
    }
  });

  test('refuses high-order cells, with advice', async () => {
    const mesh = mixedMesh(range(30), [[Shape.quadraticTetrahedron, ...range(10)]]);
    await expect(tetrahedralize(mesh)).rejects.toThrow(/quadratic-tetrahedron.*tessellate/);
  });
});
