import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { needCorpus } from '@meshwright/testing';
import { toDrawable } from '@meshwright/three/drawable';
import { build } from 'esbuild';
import {
  cellField,
  gyroidDomains,
  PartitionedDataSet,
  partitionsOf,
  pointField,
  read,
  Shape,
  uniformGrid,
  unstructuredMesh,
  wrapArray,
} from 'meshwright';
import { Triangle, Vector3 } from 'three';
import { expect, test } from 'vitest';

const at = (part, vertex) => new Vector3().fromArray(part.positions, 3 * vertex);

function trianglesOf(part) {
  const { indices, pieces } = part.triangles;
  return [...pieces.keys()].map(
    (t) => new Triangle(...[0, 1, 2].map((c) => at(part, indices[3 * t + c]))),
  );
}

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const areaOf = (part) => sum(trianglesOf(part).map((triangle) => triangle.getArea()));
/** By the divergence theorem, so it is positive only if the triangles face outward. */
const volumeOf = (part) => sum(trianglesOf(part).map(({ a, b, c }) => a.dot(b.cross(c)) / 6));
const edgeLengthOf = (part) =>
  sum(
    [...part.edges].map((v, n) =>
      n % 2 ? at(part, v).distanceTo(at(part, part.edges[n - 1])) : 0,
    ),
  );

const partOf = async (data, options) => (await toDrawable(data, options)).parts[0];

test('a solid is drawn by its outer faces, with sharp edges, and every id leads back', async () => {
  const grid = uniformGrid({ dimensions: [4, 3, 3] });
  const part = await partOf(
    grid
      .withField(
        pointField(
          'x',
          [...grid.points].map(([x]) => x),
        ),
      )
      .withField(
        cellField(
          'tens',
          Array.from({ length: 12 }, (_, cell) => 10 * cell),
        ),
      ),
    { edges: true },
  );
  expect([areaOf(part), volumeOf(part)]).toEqual([32, expect.closeTo(12)]);
  // Each of the 32 quads has four edges, and shares each.
  expect([part.edges.length / 2, edgeLengthOf(part)]).toEqual([64, 64]);
  const [x, tens] = part.fields;
  part.pointIds.forEach((point, vertex) => {
    expect(at(part, vertex).toArray()).toEqual(grid.points.get(point));
    expect(x.values[vertex]).toBe(at(part, vertex).x);
  });
  trianglesOf(part).forEach((triangle, t) => {
    const normal = triangle.getNormal(new Vector3());
    for (const vertex of part.triangles.indices.subarray(3 * t, 3 * t + 3))
      expect(new Vector3().fromArray(part.normals, 3 * vertex).dot(normal)).toBeCloseTo(1);
    const [i, j, k] = triangle.getMidpoint(new Vector3()).addScaledVector(normal, -0.5).floor();
    const piece = part.triangles.pieces[t];
    expect(part.cellIds[piece]).toBe(i + 3 * j + 6 * k);
    expect(tens.values[piece]).toBe(10 * part.cellIds[piece]);
  });
});

test('triangles in float32 lend their points, connectivity, normals and fields', async () => {
  const points = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0);
  const normals = Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1);
  const [connectivity, heat] = [Int32Array.of(0, 1, 2), Float64Array.of(1, 2, 3)];
  const mesh = unstructuredMesh({
    points,
    shape: Shape.triangle,
    connectivity,
    fields: [pointField('heat', heat)],
  });
  const part = await partOf(mesh);
  expect(part.positions.buffer).toBe(points.buffer);
  expect(part.triangles.indices.buffer).toBe(connectivity.buffer);
  expect(part.fields[0].values.buffer).toBe(heat.buffer);
  const lit = mesh.withField(pointField('n', wrapArray(normals, 3), { role: 'normals' }));
  expect((await partOf(lit)).normals.buffer).toBe(normals.buffer);
  expect((await partOf(lit, { shading: 'flat' })).normals).toBeUndefined();
});

test('mixed cells give points, segments and triangles, and a concave polygon its own area', async () => {
  const part = await partOf(
    unstructuredMesh({
      points: [2, 1, 0, 1, 1, 0, 1, 2, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0],
      shapes: [Shape.polygon, Shape.polyLine, Shape.vertex],
      offsets: [0, 6, 9, 10],
      connectivity: [0, 1, 2, 3, 4, 5, 0, 2, 4, 3],
    }),
    { edges: true },
  );
  expect([areaOf(part), edgeLengthOf(part)]).toEqual([3, 8]);
  expect([...part.lines.indices, ...part.lines.pieces]).toEqual([0, 2, 2, 4, 1, 1]);
  expect([...part.points.indices, ...part.points.pieces]).toEqual([3, 2]);
});

test('points without cells are a cloud, and an empty partition keeps its place', async () => {
  const cloud = (points) => unstructuredMesh({ points, shape: Shape.vertex, connectivity: [] });
  const { parts } = await toDrawable(
    new PartitionedDataSet([cloud([]), cloud([0, 0, 0, 1, 1, 1])]),
  );
  expect(
    parts.map(({ partition, points }) => [partition, ...points.indices, ...points.pieces]),
  ).toEqual([[0], [1, 0, 1, -1, -1]]);
  expect((await toDrawable(new PartitionedDataSet([]))).parts).toEqual([]);
});

test('ghosts are left out, and the other cells keep their ids', async () => {
  const fields = [cellField('ascent_ghosts', [1, 0, 1, 0])];
  const part = await partOf(uniformGrid({ dimensions: [5, 2, 2], fields }), {
    fieldsToPass: 'none',
  });
  expect([areaOf(part), new Set(part.cellIds), part.fields]).toEqual([12, new Set([1, 3]), []]);
});

test('a cell with a point that is not finite is left out', async () => {
  const points = [0, 0, 0, 1, 0, 0, 0, 1, 0, NaN, 0, 0];
  const part = await partOf(
    unstructuredMesh({ points, shape: Shape.triangle, connectivity: [0, 1, 3, 0, 1, 2] }),
  );
  expect([...part.triangles.pieces]).toEqual([1]);
});

test('a small mesh far away keeps its detail', async () => {
  const far = uniformGrid({ dimensions: [2, 2], origin: [1e9, 0], spacing: [0.25, 0.25] });
  const { origin, bounds, parts } = await toDrawable(far);
  expect([origin[0], bounds[0].min, areaOf(parts[0])]).toEqual([1e9 + 0.125, 1e9, 0.0625]);
});

test('a curved cell is tessellated, and only its outline is an edge', async () => {
  // The side from (0, 0) to (2, 0) bulges to the parabola y = x (x − 2), which adds an area of 4/3.
  const points = [0, 0, 0, 2, 0, 0, 0, 2, 0, 1, -1, 0, 1, 1, 0, 0, 1, 0];
  const mesh = unstructuredMesh({
    points,
    shape: Shape.quadraticTriangle,
    connectivity: [0, 1, 2, 3, 4, 5],
  });
  const part = await partOf(mesh, { edges: true, tolerance: 1e-4 });
  const arc = Math.sqrt(5) + Math.asinh(2) / 2;
  expect(areaOf(part)).toBeCloseTo(2 + 4 / 3, 2);
  expect(edgeLengthOf(part)).toBeCloseTo(2 + Math.sqrt(8) + arc, 2);
  expect(new Set(part.cellIds)).toEqual(new Set([0]));
});

test('finite elements beside ghosts keep their fields', async () => {
  const energy = {
    name: 'energy',
    association: 'basis',
    basis: 'L2_T1_2D_P1',
    values: wrapArray(Float64Array.of(5, 5, 5, 5, 7, 7, 7, 7)),
  };
  const part = await partOf(
    unstructuredMesh({
      points: [0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 1, 0, 1, 1, 0, 2, 1, 0],
      shape: Shape.quad,
      connectivity: [0, 1, 4, 3, 1, 2, 5, 4],
      fields: [energy, cellField('ghosts', [1, 0], { role: 'ghosts' })],
    }),
    { fieldsToPass: ['energy'] },
  );
  expect([areaOf(part), new Set(part.cellIds)]).toEqual([1, new Set([1])]);
  expect(new Set(part.fields[0].values)).toEqual(new Set([7]));
});

test('a drawable survives being posted, and its entry point does not load three.js', async () => {
  const drawable = await toDrawable(await gyroidDomains({ dimensions: 5, blocks: 2 }), {
    edges: true,
  });
  expect(structuredClone(drawable)).toStrictEqual(drawable);
  expect(drawable.parts.map(({ domainId }) => domainId)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  const loadsThree = async (entry) => {
    const { metafile } = await build({
      entryPoints: [entry],
      bundle: true,
      write: false,
      metafile: true,
      format: 'esm',
      conditions: ['@meshwright/source'],
    });
    return Object.keys(metafile.inputs).some((file) => file.includes('node_modules/three/'));
  };
  expect(await loadsThree('@meshwright/three/drawable')).toBe(false);
  expect(await loadsThree('@meshwright/three')).toBe(true);
});

test('bad input is named', async () => {
  const grid = uniformGrid({ dimensions: [2, 2] });
  await expect(toDrawable(Promise.resolve(grid))).rejects.toThrow(/await/);
  await expect(toDrawable(grid, { shading: 'shiny' })).rejects.toThrow(/"shiny"/);
  await expect(toDrawable(grid, { edge: true })).rejects.toThrow(/toDrawable.*"edge".*edges/);
  await expect(toDrawable(grid, { signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
});

test("the domains of Laghos's run fill the unit cube", async (context) => {
  const run = await read(join(needCorpus(context), 'simulations', 'laghos_tg.cycle_000350.root'));
  const { parts } = await toDrawable(run, { edges: true });
  expect(parts).toHaveLength(8);
  expect(sum(parts.map(volumeOf))).toBeCloseTo(1, 1);
});

test('every VTK file of the corpus is drawn', async (context) => {
  const folder = join(needCorpus(context), 'vtk');
  for (const name of readdirSync(folder).filter((name) => /\.vt.$/.test(name))) {
    const data = await read(join(folder, name));
    const { parts } = await toDrawable(data, { edges: true });
    for (const { partition, triangles, lines, points, pointIds, cellIds } of parts) {
      const { pointCount, cellCount } = partitionsOf(data)[partition];
      const drawn = triangles.pieces.length + lines.pieces.length + points.pieces.length;
      expect(drawn > 0, name).toBe(pointCount > 0);
      expect(
        pointIds.every((id) => id >= 0 && id < pointCount),
        name,
      ).toBe(true);
      expect(
        cellIds.every((id) => id >= 0 && id < cellCount),
        name,
      ).toBe(true);
    }
  }
});
