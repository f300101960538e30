import { checkCells, countShapes, Shape } from '@meshwright/cells';
import { pointField, unstructuredMesh } from '@meshwright/dataset';
import { threadsDevice } from '@meshwright/device-threads';
import { addLogSink, LogLevel } from '@meshwright/log';
import { tessellateCells, triangulateFace } from '@meshwright/tessellation';
import { describe, expect, onTestFinished, test } from 'vitest';
import { tube } from '../../tessellation/test/sector.js';
import {
  clip,
  clipCells,
  contour,
  contourCells,
  defineFilter,
  externalFaces,
  gradient,
  integrate,
  isoVolume,
  slice,
  tessellate,
} from '../src/index.js';
import { basisField, bend, bowl, bubbles, lagrangeCubes, segments } from './curved-meshes.js';
import {
  expectClosed,
  simplexMeasures,
  total,
  unsharedFaces,
  valuesOf,
  volumeInside,
} from './geometry-checks.js';
import { cellsOf, minus, range } from './meshes.js';

function warnings() {
  const seen = [];
  onTestFinished(
    addLogSink({ level: LogLevel.WARNING, write: ({ message }) => seen.push(message) }),
  );
  return seen;
}

const measureOf = async (data) => valuesOf(await integrate(data), 'measure')[0];
const spread = (numbers) => Math.max(...numbers) - Math.min(...numbers);

/** The greatest errors of position and of `f`, over places spread evenly through each tetrahedron. */
function errorsIn(output, place, f) {
  const [u, values, points] = [valuesOf(output, 'u'), valuesOf(output, 'f'), [...output.points]];
  const places = range(125)
    .map((n) => [n % 5, Math.floor(n / 5) % 5, Math.floor(n / 25)])
    .map(([i, j, k]) => [i, j, k, 4 - i - j - k].map((part) => part / 4))
    .filter((weights) => weights[3] >= 0);
  const worst = [0, 0];
  for (const { pointIds } of cellsOf(output)) {
    for (const weights of places) {
      const mix = (get) => total(pointIds.map((id, n) => weights[n] * get(id)));
      const at = range(3).map((c) => mix((id) => u[id][c]));
      const position = range(3).map((c) => mix((id) => points[id][c]));
      worst[0] = Math.max(worst[0], Math.hypot(...minus(place(at), position)));
      worst[1] = Math.max(worst[1], Math.abs(f(at) - mix((id) => values[id])));
    }
  }
  return worst;
}

describe('tessellate', () => {
  test.for([
    ['a quadratic', 2, bowl, 0.02],
    ['a cubic', 3, ([x, y, z]) => x ** 3 * z - 4 * y ** 3 + x * y * z, 0.03],
    ['bulges that no edge shows', 4, bubbles, 0.2],
  ])('keeps within the tolerance for %s', async ([, order, f, tolerance]) => {
    const input = lagrangeCubes({ order, f });
    const [geometry, field] = errorsIn(await tessellate(input, { tolerance }), bend, f);
    const diagonal = Math.hypot(
      ...range(3).map((c) => spread([...input.points].map((point) => point[c]))),
    );
    expect(geometry).toBeLessThan(tolerance * diagonal);
    expect(field).toBeLessThan(tolerance * spread(valuesOf(input, 'f')));
    expect(field).toBeGreaterThan(0.2 * tolerance * spread(valuesOf(input, 'f')));
  });

  test.for([1, 2, 3, 4, 5])(
    'leaves no crack and inverts nothing with random field %i',
    async (seed) => {
      const f = ([x, y, z]) =>
        Math.sin(seed * 12.9898 + x * 78.233 + y * 37.719 + z * 11.135) * x ** 3;
      const output = await tessellate(lagrangeCubes({ place: (at) => at, f }), { tolerance: 0.05 });
      checkCells(output.cells);
      expect(Math.min(...simplexMeasures(output))).toBeGreaterThan(0);
      expect(await measureOf(output)).toBeCloseTo(2, 12);
      const isOnSide = (face) =>
        [2, 1, 1].some((end, c) =>
          [0, end].some((side) =>
            face.every((id) => Math.abs(output.points.get(id)[c] - side) < 1e-12),
          ),
        );
      expect(unsharedFaces(output).filter((face) => !isOnSide(face))).toEqual([]);
      expect(valuesOf(output, 'id').filter((id) => id % 1000 !== 0)).toEqual([]);
      const cubes = cellsOf(output).map(({ pointIds }) =>
        Math.floor(total(pointIds.map((id) => output.points.get(id)[0])) / 4),
      );
      expect(valuesOf(output, 'cube')).toEqual(cubes);
    },
  );

  test('warns when max-depth is reached, and only then', async () => {
    const seen = warnings();
    await tessellate(lagrangeCubes(), { tolerance: 0.02 });
    expect(seen).toEqual([]);
    expect(
      (await tessellate(lagrangeCubes(), { tolerance: 0, maxDepth: 1 })).cellCount,
    ).toBeGreaterThan(48);
    expect(seen).toEqual([expect.stringContaining('max-depth 1 was reached')]);
  });

  test('gives the same bits on every CPU device', async () => {
    const content = async (device, tolerance) => {
      const { points, cells, fields } = await tessellate(lagrangeCubes(), { device, tolerance });
      return [points, cells.connectivity, ...fields.map(({ values }) => values)].map((array) =>
        array.toTypedArray().join(),
      );
    };
    expect(await content(threadsDevice({ threads: 3 }), 0.002)).toEqual(
      await content('serial', 0.002),
    );
    expect(await content('debug', 0.1)).toEqual(await content('serial', 0.1));
  });

  test('keeps linear cells beside curved ones, and their common points', async () => {
    const points = [
      0, 0, 0, 1, 0, 0, 0, 1, 0, 0.5, -0.2, 0, 0.5, 0.5, 0, 0, 0.5, 0, -1, 1, 0, -1, 0, 0, -0.5, -1,
      0,
    ];
    const output = await tessellate(
      unstructuredMesh({
        points,
        shapes: [Shape.quadraticTriangle, Shape.polygon, Shape.quadraticEdge],
        offsets: [0, 6, 10, 13],
        connectivity: [0, 1, 2, 3, 4, 5, 0, 2, 6, 7, 7, 0, 8],
        fields: [
          pointField(
            'x',
            range(9).map((n) => points[3 * n]),
          ),
        ],
      }),
    );
    checkCells(output.cells);
    expect([...countShapes(output.cells).keys()].sort()).toEqual([
      Shape.line,
      Shape.triangle,
      Shape.polygon,
    ]);
    expect(cellsOf(output)[0].pointIds.flatMap((id) => output.points.get(id))).toEqual([
      0, 0, 0, 0, 1, 0, -1, 1, 0, -1, 0, 0,
    ]);
    expect(new Set([...output.points].map(String)).size).toBe(output.pointCount);
    expect(valuesOf(output, 'x')).toEqual([...output.points].map(([x]) => x));
  });
});

describe('finite-element fields', () => {
  test('jump where they are discontinuous, and share points elsewhere', async () => {
    const jumping = await tessellate(segments(basisField('e', 'L2_T1_1D_P1', [0, 1, 5, 6])));
    expect(valuesOf(jumping, 'e', 'point')).toEqual([0, 1, 5, 6]);
    const joined = await tessellate(segments(basisField('e', 'L2_T1_1D_P1', [0, 1, 1, 6])));
    expect(valuesOf(joined, 'e', 'point')).toEqual([0, 1, 6]);
  });

  test.for([
    ['Quadratic', [0, 1, 2, 0.5, 1.5], 2],
    ['Cubic', [0, 1, 2, 1 / 3, 2 / 3, 4 / 3, 5 / 3], 3],
    ['H1_1D_P3', [0, 1, 2, ...[0.5, 1.5].flatMap((x) => [x - 0.05 ** 0.5, x + 0.05 ** 0.5])], 3],
    ['L2_1D_P2', [0.5, 1.5].flatMap((x) => [x - 0.15 ** 0.5, x, x + 0.15 ** 0.5]), 2],
  ])('in %s are exact on segments', async ([basis, nodes, power]) => {
    const output = await tessellate(
      segments(
        basisField(
          'f',
          basis,
          nodes.map((x) => x ** power),
        ),
      ),
    );
    expect(output.cellCount).toBeGreaterThan(8);
    expect(valuesOf(output, 'f')).toEqual(
      [...output.points].map(([x]) => expect.closeTo(x ** power, 12)),
    );
  });

  test('of order 0 are cell fields, and of order 1 point fields, for any filter', async () => {
    const input = segments(
      basisField('c', 'L2_1D_P0', [3, 4]),
      basisField('p', 'H1_1D_P1', [0, 2, 4]),
    );
    const output = await tessellate(input);
    expect([output.cells, valuesOf(output, 'c', 'cell'), valuesOf(output, 'p', 'point')]).toEqual([
      input.cells,
      [3, 4],
      [0, 2, 4],
    ]);
    await expect(gradient(input, { field: 'p' })).resolves.toBeDefined();
  });

  test('that cannot be used are named', async () => {
    const seen = warnings();
    const input = segments(basisField('b', 'ND_3D_P1', [1, 2]));
    await expect(contour(input, { field: 'b', values: 1 })).rejects.toThrow('basis ND_3D_P1');
    expect((await tessellate(input)).fields).toEqual([]);
    expect(seen).toEqual([expect.stringContaining('ND_3D_P1')]);
    const short = segments(basisField('q', 'H1_1D_P2', [1, 2]));
    await expect(tessellate(short)).rejects.toThrow('has 2 values, but the basis H1_1D_P2 has 5');
    await expect(gradient(short, { field: 'q' })).rejects.toThrow('Use tessellate first');
    await expect(contour(short, { field: 'Q', values: 1 })).rejects.toThrow('"q"');
  });
});

describe('filters on high-order cells', () => {
  const [flat, tolerance] = [lagrangeCubes({ place: (at) => at }), 0.001];
  const octant = (radius) => (Math.PI * radius ** 3) / 6;

  test('contour, clip and isoVolume find the spheres of a quadratic field', async () => {
    const options = { field: 'f', tolerance };
    expect(await measureOf(await contour(flat, { ...options, values: 0.81 }))).toBeCloseTo(
      (Math.PI / 2) * 0.81,
      2,
    );
    expect(
      await measureOf(await clip(flat, { ...options, value: 0.81, invert: true })),
    ).toBeCloseTo(octant(0.9), 2);
    expect(await measureOf(await clip(flat, { ...options, value: 0.81 }))).toBeCloseTo(
      2 - octant(0.9),
      2,
    );
    expect(
      await measureOf(await isoVolume(flat, { ...options, min: 0.25, max: 0.81 })),
    ).toBeCloseTo(octant(0.9) - octant(0.5), 2);
    expect((await contour(flat, { ...options, values: 100 })).cellCount).toBe(0);
  });

  test('slice finds a bulge that the corners miss', async () => {
    const domed = lagrangeCubes({ place: ([x, y, z]) => [x, y, z * (1 + y * (1 - y))] });
    const cut = await slice(domed, {
      origin: [0, 0, 1.16],
      normal: [0, 0, 1],
      tolerance,
      fieldsToPass: 'none',
    });
    expect(Math.abs((await measureOf(cut)) - 2 * 0.6)).toBeLessThan(0.02);
  });

  test.for([1, -1])(
    'externalFaces is closed and faces outward, for handedness %i',
    async (sign) => {
      const surface = await externalFaces(
        lagrangeCubes({ place: ([x, y, z]) => [sign * x, y, z * (1 + y * (1 - y))] }),
        { tolerance },
      );
      expectClosed(surface);
      expect(volumeInside(surface)).toBeCloseTo(2 * (1 + 1 / 6), 2);
    },
  );

  test('only the cells that a filter needs are refined', async () => {
    const near = defineFilter({
      name: 'near',
      description: 'Gives what it is given.',
      options: {},
      highOrder: {},
      needs: () => (cell) => cell.range('f').min < 0.5 && cell.bounds()[0].max < 1.5,
      execute: (data) => Promise.resolve(data),
    });
    expect(new Set(valuesOf(await near(flat), 'cube'))).toEqual(new Set([0]));
  });
});

describe("a user's own element", () => {
  const tolerance = 0.02;
  const expectShare = (found, expected) =>
    expect(Math.abs(found / expected - 1)).toBeLessThan(2 * tolerance);

  test('is tessellated without cracks', async () => {
    const linear = tessellateCells(tube(), { tolerance });
    expect(Math.min(...simplexMeasures(linear))).toBeGreaterThan(0);
    expectShare(await measureOf(linear), 3 * Math.PI);
    expectShare(await measureOf(await externalFaces(linear)), 12 * Math.PI);
    expectShare(await measureOf(triangulateFace(tube(), 2, 0, { tolerance })), (3 * Math.PI) / 4);
  });

  test('keeps its jumps', () => {
    const linear = tessellateCells(tube([{ name: 'quarter', continuous: false }]), {
      tolerance: 0.05,
    });
    const quarters = valuesOf(linear, 'quarter');
    expect(
      cellsOf(linear).map(({ pointIds }) => total(pointIds.map((id) => quarters[id])) / 4),
    ).toEqual(valuesOf(linear, 'cellIds'));
  });

  test('is contoured and clipped, by value or by surface', async () => {
    const surface = { kind: 'plane', origin: [0, 0, 0.25], normal: [0, 0, 1] };
    expectShare(
      await measureOf(await contourCells(tube(), { field: 'square', values: 2.25, tolerance })),
      3 * Math.PI,
    );
    expectShare(await measureOf(await contourCells(tube([]), { surface, tolerance })), 3 * Math.PI);
    expectShare(
      await measureOf(await clipCells(tube(), { field: 'square', value: 2, tolerance })),
      2 * Math.PI,
    );
    expectShare(
      await measureOf(await clipCells(tube([]), { surface, invert: true, tolerance })),
      0.75 * Math.PI,
    );
  });
});
