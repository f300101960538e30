import { arrayFrom } from '@meshwright/arrays';
import { countShapes, referenceCell, Shape } from '@meshwright/cells';
import { cellField, pointField, uniformGrid, unstructuredMesh } from '@meshwright/dataset';
import { Float32, UInt8 } from '@meshwright/types';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomSource } from '../../worklet/test/random-bodies.js';
import { clip, contour, isoVolume } from '../src/index.js';
import { zoo } from './every-mesh/zoo.js';
import { boxMesh, cellsOf, flatKinds, range, solidKinds } from './meshes.js';
import { boundsFor, liesOnBox, measuresOf, outlineOf, sum, totalOf } from './pieces.js';

const bothSides = async (mesh, options) => [
  await clip(mesh, options),
  await clip(mesh, { ...options, invert: true }),
];
const placesOf = (data) => [...data.points].map(String);

/** Together the parts have no face, but on the `bounds`, that only one cell has. Their points are merged and used. */
function expectSeamless(parts, bounds) {
  expect(outlineOf(...parts).filter((side) => !liesOnBox(bounds)(side))).toEqual([]);
  for (const part of parts) {
    expect(new Set(placesOf(part)).size).toBe(part.pointCount);
    expect(new Set(part.cells.connectivity).size).toBe(part.pointCount);
  }
}

describe.for([
  ...solidKinds.map((kind) => [kind, [4, 4, 3]]),
  ...flatKinds.map((kind) => [kind, [7, 6]]),
])('%s of %j', ([kind, dimensions]) => {
  const [bounds, whole] = [boundsFor(dimensions), dimensions.reduce((all, n) => all * (n - 1), 1)];
  const seeds = (run) => fc.assert(fc.asyncProperty(fc.integer(), run), { numRuns: 2 });

  test.for([
    ['noise', (below) => (below(2e6) - 999999.5) / 1e6],
    ['noise that is often at the level', (below) => (below(3) - 1) * (1 + below(1e6) / 1e6)],
  ])('a clip of %s and its inverse fill the mesh with no cracks', ([, draw]) =>
    seeds(async (seed) => {
      const { below } = randomSource(seed);
      const mesh = boxMesh(kind, dimensions, () => draw(below), seed);
      const parts = await bothSides(mesh, { field: 'f', value: 0 });
      expectSeamless(parts, bounds);
      // Noise can fold a piece over, which then overlaps its neighbours a little.
      expect(Math.abs((totalOf(parts[0]) + totalOf(parts[1])) / whole - 1)).toBeLessThan(0.01);
      expect(Math.min(...parts[0].field('f').values)).toBeGreaterThan(-1e-12);
      expect(Math.max(...parts[1].field('f').values)).toBeLessThan(1e-12);
    }),
  );

  test('any plane through the middle halves it, through points or not, with no empty piece', async () => {
    const mesh = boxMesh(kind, dimensions, () => 0);
    const origin = range(3).map((axis) => ((dimensions[axis] ?? 1) - 1) / 2);
    for (const normal of [
      [1, 1, 0],
      [1, -1, 1],
      [1, 2, -1],
      [0, 1, 0],
      [0.37, -0.81, 0.55],
    ]) {
      const parts = await bothSides(mesh, { origin, normal });
      expectSeamless(parts, bounds);
      for (const part of parts) {
        expect(totalOf(part)).toBeCloseTo(whole / 2, 10);
        expect(Math.min(...measuresOf(part).map(Math.abs))).toBeGreaterThan(1e-12);
      }
    }
  });

  test('a box has sharp edges, and the rest fits round it', async () => {
    const box = [0.3, 1.45, 1.2, 2, -1, 0.85];
    const parts = await bothSides(
      boxMesh(kind, dimensions, () => 0),
      { box },
    );
    const inside = 1.15 * 0.8 * (dimensions.length === 3 ? 0.85 : 1);
    expect(parts.map(totalOf)).toEqual([
      expect.closeTo(whole - inside, 9),
      expect.closeTo(inside, 9),
    ]);
    expectSeamless(parts, bounds);
    expect(
      outlineOf(parts[1]).every((side) => liesOnBox(box)(side) || liesOnBox(bounds)(side)),
    ).toBe(true);
  });
});

test.for(['polyhedra', 'polygons'])('%s part with no cracks', async (name) => {
  const { make, dimension } = zoo.find((kind) => kind.name === name);
  expectSeamless(
    await bothSides(make(), { field: 'wavy', value: 0.1 }),
    boundsFor([5, 4, 3].slice(0, dimension)),
  );
});

test('polygons that are not cut stay polygons', async () => {
  const mesh = zoo.find(({ name }) => name === 'polygons').make();
  const left = await clip(mesh, { origin: [2.5, 0, 0], normal: [-1, 0, 0] });
  expect(countShapes(left.cells).get(Shape.polygon)).toBe(2);
});

test.for([Shape.pentagonalPrism, Shape.hexagonalPrism])(
  'a prism of shape %i is cut at its height',
  async (shape) => {
    const { corners } = referenceCell(shape);
    const prism = unstructuredMesh({
      points: corners.flat(),
      shape,
      connectivity: range(corners.length),
    });
    const parts = await bothSides(prism, { origin: [0, 0, 0.25], normal: [0, 0, 1] });
    expect(parts.map((part) => totalOf(part) / totalOf(prism))).toEqual([
      expect.closeTo(0.75, 12),
      expect.closeTo(0.25, 12),
    ]);
  },
);

test('on an ambiguous face the high corners stay apart, as in a contour, on both sides', async () => {
  const square = uniformGrid({ dimensions: [2, 2], fields: [pointField('f', [1, -1, -1, 1])] });
  const parts = await bothSides(square, { field: 'f', value: 0 });
  expect(parts.map(totalOf)).toEqual([0.25, 0.75]);
  const onCut = placesOf(await contour(square, { field: 'f', values: 0 }));
  for (const part of parts) expect(placesOf(part)).toEqual(expect.arrayContaining(onCut));
});

test('pieces have positive volumes, whichever way their cells are wound', async () => {
  const mesh = boxMesh('mirrored hexahedra', [2, 2, 2], () => 0);
  expect(measuresOf(mesh)).toEqual([-1]);
  for (const part of await bothSides(mesh, { origin: [0.2, 0.2, 0.2], normal: [1, 1, 1] }))
    expect(Math.min(...measuresOf(part))).toBeGreaterThan(0);
});

test('a plane that meets a layer of points but for rounding cuts no cell', async () => {
  for (const precision of [Float32, undefined]) {
    const grid = uniformGrid({ dimensions: [11, 2, 2], spacing: [0.1, 1, 1], precision });
    const parts = await bothSides(grid, { origin: [0.3, 0, 0], normal: [1, 0, 0] });
    expect(
      parts.map(({ cells, cellCount, pointCount }) => [cells.shape, cellCount, pointCount]),
    ).toEqual([
      [Shape.hexahedron, 7, 32],
      [Shape.hexahedron, 3, 16],
    ]);
  }
});

test('a flat mesh in a face of the box is inside it', async () => {
  const parts = await bothSides(uniformGrid({ dimensions: [4, 4] }), {
    box: [0.5, 2, 0.5, 2, 0, 0],
  });
  expect(parts.map(totalOf)).toEqual([6.75, 2.25]);
});

test('a ball and a cylinder have their volumes', async () => {
  const grid = uniformGrid({ dimensions: [21, 21, 21], origin: [-10, -10, -10] });
  const round = { center: [0.1, 0.2, 0.3], radius: 9, invert: true };
  expect(totalOf(await clip(grid, round)) / ((4 / 3) * Math.PI * 9 ** 3)).toBeCloseTo(0.995, 2);
  expect(
    totalOf(await clip(grid, { ...round, axis: [0, 5, 0] })) / (Math.PI * 81 * 20),
  ).toBeCloseTo(1, 2);
});

test('cells with a NaN are on neither side, and infinities give finite points', async () => {
  const withCorner = (value) =>
    boxMesh('uniform', [3, 3, 3], ([x, y, z]) => (x + y + z === 0 ? value : x));
  expect((await bothSides(withCorner(NaN), { field: 'f', value: 0.25 })).map(totalOf)).toEqual([
    6.25, 0.75,
  ]);
  for (const value of [Infinity, -Infinity]) {
    const parts = await bothSides(withCorner(value), { field: 'f', value: 0.25 });
    expect(sum(parts.flatMap(measuresOf))).toBeCloseTo(8, 12);
  }
});

test('a collapsed hexahedron is cut as the wedge that it is', async () => {
  const points = referenceCell(Shape.wedge).corners.flat();
  const mesh = unstructuredMesh({
    points,
    shape: Shape.hexahedron,
    connectivity: [0, 1, 2, 2, 3, 4, 5, 5],
  });
  const parts = await bothSides(mesh, { origin: [0, 0.5, 0], normal: [0, 1, 0] });
  expect(parts.map(totalOf)).toEqual([expect.closeTo(0.125, 12), expect.closeTo(0.375, 12)]);
});

test('cells of all dimensions are cut together, and vertices are kept or not', async () => {
  const mesh = unstructuredMesh({
    points: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1],
    shapes: [
      Shape.tetrahedron,
      Shape.triangle,
      Shape.line,
      Shape.vertex,
      Shape.polyVertex,
      Shape.empty,
    ],
    offsets: [0, 4, 7, 9, 10, 13, 13],
    connectivity: [0, 1, 2, 3, 0, 1, 2, 0, 1, 1, 0, 1, 2],
    fields: [pointField('f', [1, 0, 0, 0]), cellField('n', range(6))],
  });
  const result = await clip(mesh, { field: 'f', value: 0.5 });
  const shapes = cellsOf(result).map(({ shape }, n) => [result.field('n').values.get(n), shape]);
  expect(shapes.sort()).toEqual([
    [0, Shape.tetrahedron],
    [1, Shape.triangle],
    [2, Shape.line],
    [4, Shape.vertex],
  ]);
  expect(result.pointCount).toBe(4);
});

test('isoVolume cuts integers between whole numbers, and keeps plateaus at both ends', async () => {
  const bar = uniformGrid({ dimensions: [5, 2, 2] });
  const steps = arrayFrom(
    UInt8,
    [...bar.points].map(([x]) => [0, 0, 10, 10, 20][x]),
  );
  const between = (min, max) =>
    isoVolume(bar.withField(pointField('f', steps)), {
      field: 'f',
      min,
      max,
      fieldsToPass: 'none',
    });
  expect(totalOf(await between(2, 7))).toBeCloseTo(0.5, 12);
  expect(totalOf(await between(0, 10))).toBeCloseTo(3, 12);
  expect((await between(0, 10)).fields).toEqual([]);
  await expect(between(3, 3)).rejects.toThrow('min must be less than max');
});

test.for([
  [{}, 'it takes field and value; or origin and normal; or center and radius'],
  [{ field: 'f' }, 'It was given field.'],
  [{ origin: [0, 0, 0], normal: [1, 0, 0], radius: 1 }, 'given origin, normal and radius'],
  [{ origin: [0, 0, 0], normal: [0, 0, 0] }, 'normal must not be 0'],
  [{ center: [0, 0, 0], radius: 1, axis: [0, 0, 0] }, 'axis must not be 0'],
  [{ box: [0, 1, 2, 1, 0, 1] }, 'its ymin is the greater'],
])('%j is refused', ([options, message]) =>
  expect(
    clip(
      boxMesh('uniform', [2, 2], () => 0),
      options,
    ),
  ).rejects.toThrow(message),
);
