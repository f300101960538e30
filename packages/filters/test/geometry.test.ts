import { arrayFrom, uniformLayoutOf } from '@meshwright/arrays';
import { Shape } from '@meshwright/cells';
import { cellField, pointField, uniformGrid } from '@meshwright/dataset';
import { Vec2f64, Vec3f64 } from '@meshwright/types';
import { describe, expect, test } from 'vitest';
import { randomSource } from '../../worklet/test/random-bodies.js';
import {
  externalFaces,
  surfaceNormals,
  toCartesian,
  transform,
  tube,
  warpByScalar,
  warpByVector,
} from '../src/index.js';
import {
  areaVector,
  expectClosed,
  expectNear,
  loopsOf,
  valuesOf,
  volumeInside,
  warningsOf,
} from './geometry-checks.js';
import { mixedMesh } from './geometry-meshes.js';
import { boxMesh, dot, minus, range } from './meshes.js';

const at = (point, ...fields) => mixedMesh(point, [[Shape.vertex, 0]]).with({ fields });
const vector = (name, value, details?) =>
  pointField(name, arrayFrom(value.length === 2 ? Vec2f64 : Vec3f64, [value]), details);

describe('transform', () => {
  test('keeps normals at right angles to vectors under a shear', async () => {
    const mesh = at(
      [1, 1, 1],
      vector('t', [1, 1, 0]),
      vector('n', [Math.SQRT1_2, -Math.SQRT1_2, 0], { role: 'normals' }),
    );
    const matrix = [1, 2, 0, 5, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    const output = await transform(mesh, { matrix });
    expectNear(
      [...output.points, ...valuesOf(output, 't'), ...valuesOf(output, 'n')],
      [8, 1, 1, 3, 1, 0, 0.1 ** 0.5, -(0.9 ** 0.5), 0],
    );
    expect(valuesOf(await transform(mesh, { matrix, vectors: 'role' }), 't')).toEqual([[1, 1, 0]]);
  });

  test('turns about a centre, and keeps a uniform grid uniform where it can', async () => {
    expectNear(
      [
        ...(await transform(at([2, 1, 1]), { angle: 120, axis: [1, 1, 1], center: [1, 1, 1] }))
          .points,
      ],
      [1, 2, 1],
    );
    const { points } = await transform(uniformGrid({ dimensions: [2, 2, 2] }), {
      scale: [1, 2, 3],
      translate: [4, 0, 0],
    });
    expect(uniformLayoutOf(points)).toMatchObject({ origin: [4, 0, 0], spacing: [1, 2, 3] });
  });

  test('gives a flat mesh and its vectors a third axis only when they leave the plane', async () => {
    const flat = uniformGrid({ dimensions: [1, 1], fields: [vector('v', [0, 1])] });
    const [turned, tipped] = [
      await transform(flat, { angle: 90 }),
      await transform(flat, { angle: 90, axis: [1, 0, 0] }),
    ];
    expectNear(valuesOf(turned, 'v'), [-1, 0]);
    expectNear(valuesOf(tipped, 'v'), [0, 0, 1]);
    expect([turned, tipped].map(({ coordinateSystem }) => coordinateSystem.axes.join(''))).toEqual([
      'xy',
      'xyz',
    ]);
  });

  test('takes curved geometry along', async () => {
    const nodes = { ...vector('nodes', [1, 2, 3]), association: 'basis', basis: 'H1_3D_P2' };
    const output = await transform(
      at([1, 2, 3], nodes).with({ metadata: { geometryField: 'nodes' } }),
      { translate: [1, 0, 0] },
    );
    expect([output.metadata.geometryField, valuesOf(output, 'nodes')]).toEqual([
      'nodes',
      [[2, 2, 3]],
    ]);
  });

  test('refuses a matrix that is given column after column', async () => {
    const matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 5, 0, 0, 1];
    await expect(transform(at([0, 0, 0]), { matrix })).rejects.toThrow(/row after row/);
  });
});

test('warping takes vectors of two components, and a direction for each point', async () => {
  const mesh = at([1, 1, 1], vector('v', [2, 3]), pointField('h', [10]));
  expect([...(await warpByVector(mesh, { field: 'v' })).points]).toEqual([[3, 4, 1]]);
  expect([...(await warpByScalar(mesh, { field: 'h', directions: 'v' })).points]).toEqual([
    [21, 31, 1],
  ]);
});

describe('toCartesian', () => {
  test("follows the mesh's own order of axes, for points and for vectors named after them", async () => {
    const components = { componentNames: ['theta', 'r'] };
    const mesh = at(
      [5, 2, 90],
      vector('v', [3, 1], components),
      cellField('w', arrayFrom(Vec2f64, [[3, 1]]), components),
    );
    const output = await toCartesian(
      mesh.with({ coordinateSystem: { kind: 'cylindrical', axes: ['z', 'r', 'theta'] } }),
      { degrees: true },
    );
    expectNear(
      [...output.points, ...valuesOf(output, 'v'), ...valuesOf(output, 'w')],
      [0, 2, 5, -3, 1, 0, -3, 1, 0],
    );
    expect(output.coordinateSystem).toEqual({ kind: 'cartesian', axes: ['x', 'y', 'z'] });
  });

  test('measures theta from the pole', async () => {
    const mesh = at(
      [2, Math.PI / 6, Math.PI / 2],
      vector('v', [0, 2, 1], { componentNames: ['r', 'theta', 'phi'] }),
    );
    const output = await toCartesian(mesh, { system: 'spherical' });
    expectNear(
      [...output.points, ...valuesOf(output, 'v')],
      [0, 1, Math.sqrt(3), -1, Math.sqrt(3), -1],
    );
  });
});

describe('tube', () => {
  test('follows a helix without twisting, at its radius', async () => {
    const helix = range(200).map((n) => [Math.cos(n / 20), Math.sin(n / 20), n / 40]);
    const output = await tube(mixedMesh(helix.flat(), [[Shape.polyLine, ...range(200)]]), {
      radius: 0.1,
      sides: 4,
    });
    expectClosed(output);
    expectNear(
      [...output.points].map((point, n) => Math.hypot(...minus(point, helix[n >> 2]))),
      range(800).map(() => 0.1),
    );
    expect(volumeInside(output) / (0.02 * (199 / 20) * Math.hypot(1, 0.5))).toBeCloseTo(1, 2);
  });

  test('passes over repeated points, survives a U-turn, and can vary its radius', async () => {
    const lists = [
      [Shape.vertex, 0],
      [Shape.line, 1, 1],
      [Shape.polyLine, 0, 0, 1, 1, 0],
    ];
    const mesh = mixedMesh([0, 0, 0, 0, 0, 1], lists).withField(pointField('size', [1, -3]));
    const output = await tube(mesh, { radius: 2, sides: 3, caps: false, field: 'size' });
    expectNear(
      [...output.points].map(([x, y]) => Math.hypot(x, y)),
      [2, 2, 2, 6, 6, 6, 2, 2, 2],
    );
    expect(valuesOf(output, 'cellId')).toEqual(range(12).map(() => 2));
  });
});

describe('surfaceNormals', () => {
  /** Two boxes of volume 12 side by side, and a line, with the faces wound at random. */
  async function scrambled(seed) {
    const { below } = randomSource(seed);
    const box = await externalFaces(boxMesh('wedges', [4, 3, 3], () => 0));
    const faces = [0, box.pointCount].flatMap((first) =>
      loopsOf(box).map((loop) => [
        Shape.polygon,
        ...(below(2) ? loop : loop.toReversed()).map((id) => first + id),
      ]),
    );
    return mixedMesh(
      [0, 10].flatMap((dx) => [...box.points].flatMap(([x, y, z]) => [x + dx, y, z])),
      [[Shape.line, 0, 1], ...faces],
    );
  }

  test('turns each closed sheet outward, or inward when flipped', async () => {
    for (const seed of [1, 2, 3, 4]) {
      const mesh = await scrambled(seed);
      const output = await surfaceNormals(mesh, { outward: true, cells: true });
      expectClosed(output);
      expect(volumeInside(output)).toBeCloseTo(24, 9);
      const normals = valuesOf(output, 'normals', 'cell');
      expect(normals[0]).toEqual([0, 0, 0]);
      loopsOf(output).forEach(
        (loop, n) =>
          n > 0 && expect(dot(normals[n], areaVector(output, loop))).toBeGreaterThan(0.49),
      );
      valuesOf(output, 'normals', 'point').forEach((normal, n) => {
        const [x, y, z] = output.points.get(n);
        expect(dot(normal, [(x % 10) - 1.5, y - 1, z - 1])).toBeGreaterThan(0.99);
      });
      expect(volumeInside(await surfaceNormals(mesh, { outward: true, flip: true }))).toBeCloseTo(
        -24,
        9,
      );
    }
  });

  test('by default follows the first cell of each sheet, and can leave the winding alone', async () => {
    const mesh = await scrambled(5);
    const output = await surfaceNormals(mesh);
    expectClosed(output);
    expect(loopsOf(output)[1]).toEqual(loopsOf(mesh)[1]);
    expect((await surfaceNormals(mesh, { consistent: false })).cells).toBe(mesh.cells);
  });

  test('warns of a surface with one side', async () => {
    const points = range(5).flatMap((n) => [Math.cos(2.5 * n), Math.sin(2.5 * n), n % 2]);
    const warnings = warningsOf();
    await surfaceNormals(
      mixedMesh(
        points,
        range(5).map((n) => [Shape.triangle, n, (n + 1) % 5, (n + 2) % 5]),
      ),
    );
    expect(warnings()).toMatch(/only one side/);
  });
});
