import { arrayFrom, indexArray, uniformLayoutOf } from '@meshwright/arrays';
import { Shape } from '@meshwright/cells';
import { cellField, PartitionedDataSet, pointField, uniformGrid } from '@meshwright/dataset';
import { Float32, UInt8 } from '@meshwright/types';
import { describe, expect, test } from 'vitest';
import {
  externalFaces,
  extractStructured,
  removeGhostCells,
  tetrahedralize,
  threshold,
} from '../src/index.js';
import { zoo } from './every-mesh/zoo.js';
import {
  expectClosed,
  keyOf,
  loopsOf,
  simplexMeasures,
  total,
  unsharedFaces,
  valuesOf,
  volumeInside,
} from './geometry-checks.js';
import { mixedMesh, prismOver, shuffled, withCoins } from './geometry-meshes.js';
import { boxMesh, cellsOf, range, solidKinds } from './meshes.js';

const numbered = (mesh) => mesh.withField(cellField('cellId', indexArray(mesh.cellCount)));
const heads = (mesh, seed, options = {}) =>
  threshold(withCoins(mesh, seed), { field: 'coin', min: 1, ...options });

describe('threshold', () => {
  const bar = numbered(
    uniformGrid({
      dimensions: [5],
      fields: [pointField('f', arrayFrom(Float32, [0.1, 0.1, NaN, 0.7, 0.7]))],
    }),
  );
  const kept = async (options) =>
    valuesOf(await threshold(bar, { field: 'f', ...options }), 'cellId');

  test('includes both ends, as the field holds them, and never NaN', async () => {
    expect(await kept({ min: 0.1, max: 0.7 })).toEqual([0, 3]);
    expect(await kept({ max: 0.1, any: true })).toEqual([0, 1]);
    expect(await kept({ min: 0.7, invert: true })).toEqual([0, 1, 2]);
    expect(await kept({ min: 1 })).toEqual([]);
  });

  test('names a range that is missing or backwards', async () => {
    await expect(kept({})).rejects.toThrow(/"min", "max" or both/);
    await expect(kept({ min: 2, max: 1 })).rejects.toThrow(/above "max"/);
  });

  test('takes the faces of polyhedra along, shared as they were', async () => {
    const mesh = zoo.find(({ name }) => name === 'polyhedra').make();
    const output = await threshold(mesh, { field: 'cellId', min: 5, max: 6 });
    expect(output.cells.faces.offsets.length - 1).toBe(11);
    expect(volumeInside(await externalFaces(output))).toBeCloseTo(2, 12);
  });
});

describe('externalFaces', () => {
  test.for(solidKinds)(
    'of random parts of %s are the unshared ones, closed and outward',
    async (kind) => {
      for (const seed of [1, 2, 3]) {
        const part = await heads(
          shuffled(
            boxMesh(kind, [5, 4, 4], () => 0, seed),
            seed,
          ),
          seed,
        );
        const surface = await externalFaces(part, { keepPoints: true });
        expect(loopsOf(surface).map(keyOf).sort()).toEqual(unsharedFaces(part).map(keyOf).sort());
        expectClosed(surface);
        expect(volumeInside(surface)).toBeCloseTo(
          total(simplexMeasures(await tetrahedralize(part))),
          9,
        );
      }
    },
  );

  test('of a left-handed grid face outward', async () => {
    expect(
      volumeInside(await externalFaces(boxMesh('mirrored uniform', [2, 3, 4], () => 0))),
    ).toBeCloseTo(6, 12);
  });

  test('of a concave polyhedron face outward, however they were wound', async () => {
    const U = [
      [0, 0],
      [3, 0],
      [3, 9],
      [2, 9],
      [2, 1],
      [1, 1],
      [1, 9],
      [0, 9],
    ];
    for (const seed of range(10)) {
      const surface = await externalFaces(prismOver(U, seed + 1));
      expectClosed(surface);
      expect(volumeInside(surface)).toBeCloseTo(19, 10);
    }
  });

  test('are found where hundreds of them meet at one point', async () => {
    const count = 300;
    const rim = range(count).flatMap((n) => [
      Math.cos((2 * Math.PI * n) / count),
      Math.sin((2 * Math.PI * n) / count),
      0,
    ]);
    const fan = range(count).map((n) => [Shape.tetrahedron, 0, 1, 2 + n, 2 + ((n + 1) % count)]);
    const surface = await externalFaces(mixedMesh([0, 0, 0, 0, 0, 3, ...rim], fan), {
      device: 'debug',
    });
    expect(surface.cellCount).toBe(2 * count);
    expect(volumeInside(surface)).toBeCloseTo((count / 2) * Math.sin((2 * Math.PI) / count), 10);
  });

  test('match across collapsed cells, and come after the cells of lower dimension', async () => {
    const points = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 0, 1, 1, 0, 0, 4];
    const solids = [
      [Shape.hexahedron, 0, 1, 2, 2, 3, 4, 5, 5],
      [Shape.tetrahedron, 3, 4, 5, 6],
      [Shape.wedge, 0, 1, 2, 0, 1, 2],
    ];
    const surface = await externalFaces(mixedMesh(points, solids));
    expect(
      loopsOf(surface)
        .map((loop) => loop.length)
        .sort(),
    ).toEqual([3, 3, 3, 3, 4, 4, 4]);
    expectClosed(surface);
    expect(volumeInside(surface)).toBeCloseTo(1, 12);

    const withLine = await externalFaces(mixedMesh(points, [solids[1], [Shape.line, 0, 6]]));
    expect(valuesOf(withLine, 'cellId')).toEqual([1, 0, 0, 0, 0]);
    expect(cellsOf(withLine)[0].pointIds.map((id) => withLine.points.get(id))).toEqual([
      [0, 0, 0],
      [0, 0, 4],
    ]);
  });
});

describe('extractStructured', () => {
  const grid = numbered(
    uniformGrid({ dimensions: [6, 3, 3], origin: [1, 0, 0], spacing: [0.5, 1, 2] }),
  );

  test('keeps a uniform grid uniform, and stops at its end', async () => {
    const { points } = await extractStructured(grid, { min: [1, 0, 1], max: [99], stride: [2] });
    expect(uniformLayoutOf(points)).toMatchObject({
      dimensions: [3, 2, 1],
      origin: [1.5, 0, 2],
      spacing: [1, 2, 2],
    });
  });

  test('can end on a shorter step, and take the last layer', async () => {
    const output = await extractStructured(grid, { min: [0, 2, 2], stride: 4, includeLast: true });
    expect([...output.points]).toEqual([1, 3, 3.5].map((x) => [x, 2, 4]));
    expect(valuesOf(output, 'cellId')).toEqual([15, 19]);
  });

  test('gives nothing outside the grid, and refuses what makes no sense', async () => {
    expect((await extractStructured(grid, { min: [9] })).pointCount).toBe(0);
    await expect(extractStructured(grid, { stride: 0 })).rejects.toThrow(/"stride" must be/);
    await expect(extractStructured(grid, { min: [0, 2], max: [1, 1] })).rejects.toThrow(/axis 1/);
    await expect(extractStructured(await tetrahedralize(grid))).rejects.toThrow(
      /takes structured cells/,
    );
  });
});

describe('removeGhostCells', () => {
  const bar = (...fields) => numbered(uniformGrid({ dimensions: [8], fields }));
  const marks = arrayFrom(UInt8, [0, 1, 2, 4, 8, 16, 32]);
  const kept = async (mesh, options) => valuesOf(await removeGhostCells(mesh, options), 'cellId');

  test("reads VTK's bits, and any other field as 0 or not", async () => {
    expect(await kept(bar(cellField('vtkGhostType', marks)))).toEqual([0, 2, 3, 5]);
    expect(await kept(bar(cellField('halo', marks, { role: 'ghosts' })))).toEqual([0]);
    expect(await kept(bar(cellField('ascent_ghosts', [2, 1, 0, 0, 0, 1, 2])))).toEqual([2, 3, 4]);
    expect(await kept(bar(cellField('halo', marks)))).toEqual(range(7));
  });

  test('removes the cells of a hidden point, but not of a duplicate one', async () => {
    expect(
      await kept(bar(pointField('vtkGhostType', arrayFrom(UInt8, [1, 0, 0, 2, 0, 0, 0, 0])))),
    ).toEqual([0, 1, 4, 5, 6]);
  });

  test('works when the ghost field is not passed on', async () => {
    const output = await removeGhostCells(bar(cellField('vtkGhostType', marks)), {
      fieldsToPass: ['cellId'],
    });
    expect([output.cellCount, output.fields.map(({ name }) => name)]).toEqual([4, ['cellId']]);
  });

  test('keeps a grid whose real cells are a block, in each partition', async () => {
    const withGhosts = (values) =>
      uniformGrid({ dimensions: [4, 3], fields: [cellField('avtGhostZones', values)] });
    const data = new PartitionedDataSet([
      withGhosts([1, 1, 1, 1, 0, 0]),
      withGhosts([1, 1, 1, 1, 1, 1]),
      uniformGrid({ dimensions: [3] }),
    ]);
    const { partitions } = await removeGhostCells(data);
    expect(uniformLayoutOf(partitions[0].points)).toMatchObject({
      dimensions: [3, 2, 1],
      origin: [1, 1, 0],
    });
    expect(partitions.map(({ cellCount }) => cellCount)).toEqual([2, 0, 2]);
  });
});
