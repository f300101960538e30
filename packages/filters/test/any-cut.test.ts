// The filters that cut cells give a cell the same pieces in any partition, knowing nothing of the others.
import { wrapArray } from '@meshwright/arrays';
import { countShapes, Shape } from '@meshwright/cells';
import {
  boundsOf,
  curvilinearGrid,
  PartitionedDataSet,
  pointField,
  uniformGrid,
} from '@meshwright/dataset';
import { Float32 } from '@meshwright/types';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomSource } from '../../worklet/test/random-bodies.js';
import { distanceRange } from '../src/cutting/implicit/distance-range.js';
import { clip, contour, isoVolume, probe, slice, tetrahedralize } from '../src/index.js';
import { warningsOf } from './geometry-checks.js';
import { mixedMesh, prismOver } from './geometry-meshes.js';
import {
  dataOf,
  dealt,
  jitter,
  LAYERED,
  layeredSolids,
  listsOf,
  tiledPolygons,
} from './listed-meshes.js';
import { boxMesh, cellsOf, dot, range } from './meshes.js';
import { boundsFor, liesOnBox, measuresOf, outlineOf, sum, totalOf } from './pieces.js';

const device = 'serial';
const seeds = (run) =>
  fc.assert(
    fc.asyncProperty(fc.noShrink(fc.integer()), (seed) => run(randomSource(seed), seed)),
    { numRuns: 2 },
  );
const noise = ({ below }) => below(2e6) / 1e6 - 0.9999995;
const partsOf = async (filter, parts, options) =>
  (await filter(new PartitionedDataSet(parts), { ...options, device })).partitions;

/** Every cell, as its shape and the place and value of each of its points, in an order of their own. */
const contentOf = (parts, write = String) =>
  parts
    .flatMap((data) => {
      const values = data.field('f')?.values;
      const names = [...data.points].map((point, id) =>
        [...point, values.get(id)].map(write).join(),
      );
      return cellsOf(data).map(
        ({ shape, pointIds }) =>
          `${shape}: ${pointIds
            .map((id) => names[id])
            .sort()
            .join(' ')}`,
      );
    })
    .sort();

const RUNS = [
  [contour, { field: 'f', values: [0, 0.3] }],
  [slice, { origin: [1.3, 1.2, 1.1, 1, 1, 1], normal: [1, 0.7, -0.4, 1, 0, 0] }],
  [clip, { field: 'f', value: 0 }],
  [clip, { center: [1, 1.2, 0.7], radius: 1.4, invert: true }],
  [clip, { box: [0.4, 2.2, 1, 2.5, -1, 1.3], invert: true }],
  [isoVolume, { field: 'f', min: -0.2, max: 0.4 }],
  [tetrahedralize, {}],
];

const boxOf = (kind, dimensions) => [
  kind,
  dimensions,
  (_, seed) => listsOf(boxMesh(kind, dimensions, () => 0, seed)),
];

describe.for([
  ...['tetrahedra', 'wedges', 'mixed solids'].map((kind) => boxOf(kind, [4, 4, 3])),
  boxOf('mixed faces', [6, 5]),
  ['polygons', [5, 4], tiledPolygons],
  ['polyhedra among other solids', LAYERED, layeredSolids],
])('%s', ([, dimensions, make]) => {
  function randomMesh(random, seed) {
    const { points, cells } = make(random, seed);
    return {
      points: points.map(jitter(dimensions, random)),
      cells,
      values: points.map(() => noise(random)),
    };
  }

  test('give the same cells to the bit, however they are dealt out and numbered', () =>
    seeds(async (random, seed) => {
      const mesh = randomMesh(random, seed);
      const parts = dealt(mesh, 2 + random.below(4), random).map(dataOf);
      for (const [filter, options] of RUNS) {
        const whole = contentOf(await partsOf(filter, [dataOf(mesh)], options));
        expect(whole.length).toBeGreaterThan(0);
        expect(contentOf(await partsOf(filter, parts, options)), filter.name).toEqual(whole);
      }
    }));

  test('have no crack between their parts', () =>
    seeds(async (random, seed) => {
      const parts = dealt(randomMesh(random, seed), 3, random).map(dataOf);
      const cracksIn = (pieces) =>
        outlineOf(...pieces).filter((side) => !liesOnBox(boundsFor(dimensions))(side));
      const sides = [false, true].map((invert) =>
        partsOf(clip, parts, { field: 'f', value: 0, invert }),
      );
      expect(cracksIn((await Promise.all(sides)).flat())).toEqual([]);
      expect(cracksIn(await partsOf(tetrahedralize, parts, {}))).toEqual([]);
      if (dimensions.length === 3)
        expect(cracksIn(await partsOf(contour, parts, { field: 'f', values: 0 }))).toEqual([]);
    }));
});

describe('a grid gives the same cells as its blocks, and as its cells in a list', () => {
  const dimensions = [6, 5, 4];
  const indices = [...uniformGrid({ dimensions }).points];

  /** The whole and eight blocks, each from `make(first, dimensions, ids)`. */
  function blocksOf(random, make, values) {
    const block = (low, high) => {
      const ids = range(indices.length).filter((id) =>
        indices[id].every((n, c) => n >= low[c] && n <= high[c]),
      );
      const f = pointField('f', wrapArray(Float64Array.from(ids, (id) => values[id])));
      return make(
        low,
        high.map((n, c) => n - low[c] + 1),
        ids,
      ).withField(f);
    };
    const marks = dimensions.map((n) => [0, 1 + random.below(n - 2), n - 1]);
    const corner = (n, far) => marks.map((along, c) => along[((n >> c) & 1) + far]);
    return [
      block(corner(0, 0), corner(7, 1)),
      range(8).map((n) => block(corner(n, 0), corner(n, 1))),
    ];
  }

  test('curved, mirrored, and with a NaN in one block', () =>
    seeds(async (random) => {
      const points = indices.map(jitter(dimensions, random)).map(([x, y, z]) => [4 - x, z, y]);
      const values = points.map(() => noise(random)).with(random.below(points.length), NaN);
      const make = (_, dimensions, ids) =>
        curvilinearGrid({ dimensions, points: ids.flatMap((id) => points[id]) });
      const [grid, blocks] = blocksOf(random, make, values);
      const listed = dealt({ ...listsOf(grid), values }, 2, random).map(dataOf);
      for (const [filter, options] of RUNS) {
        const whole = contentOf(await partsOf(filter, [grid], options));
        expect(contentOf(await partsOf(filter, blocks, options)), filter.name).toEqual(whole);
        expect(contentOf(await partsOf(filter, listed, options)), filter.name).toEqual(whole);
      }
    }));

  test('uniform, where the origins agree only to rounding', () =>
    seeds(async (random) => {
      const [start, spacing] = [
        [-0.3, 0.2, -0.7],
        [0.1, -0.1, 0.35],
      ];
      const make = (first, dimensions) =>
        uniformGrid({
          dimensions,
          spacing,
          origin: first.map((n, c) => Number((start[c] + n * spacing[c]).toFixed(2))),
        });
      const [grid, blocks] = blocksOf(
        random,
        make,
        indices.map(() => noise(random)),
      );
      const layers = [0, 1, 2].flatMap((c) =>
        [1, -1].map((way) => range(3).map((n) => (n === c ? way : 0))),
      );
      const rounded = (x) => Math.round(x * 1e7);
      for (const [filter, options] of [
        ...RUNS,
        [slice, { origin: [0, 0, 0], normal: layers.flat() }],
        [clip, { box: [0, 0.15, -1, 0, 0, 1] }],
      ]) {
        const whole = contentOf(await partsOf(filter, [grid], options), rounded);
        expect(contentOf(await partsOf(filter, blocks, options), rounded), filter.name).toEqual(
          whole,
        );
      }
    }));
});

describe('a slice in a seam appears once', () => {
  const areaOf = async (parts, x, way) =>
    sum((await partsOf(slice, parts, { origin: [x, 0, 0], normal: [way, 0, 0] })).map(totalOf));
  const block = (x, step, count, precision?) =>
    uniformGrid({
      dimensions: [count + 1, 2, 2],
      origin: [x, 0, 0],
      spacing: [step, 1, 1],
      precision,
    });

  test.for([1, -1])('at 0, which one block reaches only to rounding (normal %i)', async (way) => {
    expect(await areaOf([block(-0.3, 0.1, 3), block(0, 0.1, 3)], 0, way)).toBeCloseTo(1, 12);
  });

  test.for([1, -1])('in single precision, and no block is skipped (normal %i)', async (way) => {
    const blocks = [block(0.5, 0.1, 2, Float32), block(0.7, 0.1, 2, Float32)];
    expect(await areaOf(blocks, 0.7, way)).toBeCloseTo(1, 6);
    const plane = { kind: 'plane', origin: [0.7, 0, 0], normal: [way, 0, 0] };
    const { min, max } = distanceRange({ bounds: () => boundsOf(blocks[0]) }, plane);
    expect(min * max).toBeLessThan(0);
  });

  test.for([1, -1])(
    'on a body that shares its partition with one beyond the plane (normal %i)',
    async (way) => {
      const corners = [...block(0, 1, 1).points, ...block(2, 1, 1).points].flat();
      const voxels = [0, 8].map((first) => [Shape.voxel, ...range(8).map((n) => first + n)]);
      for (const x of [1, 2])
        expect(await areaOf([mixedMesh(corners, voxels)], x, way)).toBeCloseTo(1, 12);
    },
  );
});

describe('a polyhedron', () => {
  const SLOPE = [1, -2, 0.5];
  const sloped = ({ points, cells }) => ({
    points,
    cells,
    values: points.map((point) => dot(point, SLOPE)),
  });

  test('leaves the cells beside it whole', async () => {
    const mesh = sloped(layeredSolids(randomSource(1)));
    const kept = await clip(dataOf(mesh), { field: 'f', value: -100 });
    const hexahedra = mesh.cells.filter(({ shape }) => shape === Shape.hexahedron);
    expect(countShapes(kept.cells).get(Shape.hexahedron)).toBe(hexahedra.length);
    expect(totalOf(kept)).toBeCloseTo(36, 10);
  });

  test('whose values are all at the level stays on its upper side', async () => {
    const mesh = layeredSolids(randomSource(1));
    for (const value of [0.1, 0.7, 1 / 3]) {
      const flat = dataOf({ ...mesh, values: mesh.points.map(() => value) });
      expect(totalOf(await clip(flat, { field: 'f', value }))).toBeCloseTo(36, 10);
    }
  });

  test('has the normals of a linear field on its contour', async () => {
    const mesh = dataOf(sloped(layeredSolids(randomSource(1))));
    const { values } = (await contour(mesh, { field: 'f', values: 0.1, normals: true })).field(
      'normals',
    );
    expect(values.length).toBeGreaterThan(0);
    for (const normal of values) expect(dot(normal, SLOPE)).toBeCloseTo(-Math.hypot(...SLOPE), 5);
  });

  test('is probed alike in any partition, and nothing falls between warped faces', () =>
    seeds(async (random) => {
      const { points, cells } = layeredSolids(random);
      const mesh = {
        points: points.map(jitter(LAYERED, random)),
        cells,
        values: points.map(() => noise(random)),
      };
      const places = uniformGrid({
        dimensions: [8, 6, 6],
        origin: [0.11, 0.13, 0.07],
        spacing: [0.49, 0.47, 0.48],
      });
      const options = { points: [...places.points].flat() };
      const sampled = async (parts) => [
        ...(await partsOf(probe, parts.map(dataOf), options))[0].field('f').values,
      ];
      const whole = await sampled([mesh]);
      expect(await sampled(dealt(mesh, 4, random))).toEqual(whole.map((x) => expect.closeTo(x, 3)));
    }));

  // prettier-ignore
  test.for([
    ['an L with long arms', [[0, 0], [9, 0], [9, 1], [1, 1], [1, 6], [0, 6]], 14],
    ['a dart', [[0, 0], [4, 1], [0, 2], [3, 1]], 1],
    ['a Z that only corners see whole', [[0, 0], [2, 0], [2, 1], [4, 1], [4, 2], [1, 2], [1, 1], [0, 1]], 5],
  ])('over %s is cut without overlap', async ([, outline, area]) => {
    const warnings = warningsOf();
    for (const seed of [1, 2, 3]) {
      const [prism, plane] = [prismOver(outline, seed), { origin: [0, 0, 0.25], normal: [0, 0, 1] }];
      expect(totalOf(await slice(prism, plane))).toBeCloseTo(area, 10);
      const upper = await clip(prism, plane);
      expect(totalOf(upper)).toBeCloseTo(0.75 * area, 10);
      expect(Math.min(...measuresOf(upper))).toBeGreaterThan(-1e-12);
    }
    expect(warnings()).toBe('');
  });

  test('that no place sees whole is cut with a warning', async () => {
    const warnings = warningsOf();
    const outline = [[0, 0], [3, 0], [3, 2], [2, 2], [2, 1], [1, 1], [1, 2], [0, 2]]; // prettier-ignore
    await slice(prismOver(outline, 1), { origin: [0, 0, 0.25], normal: [0, 0, 1] });
    expect(warnings()).toMatch(/overlap/);
  });
});
