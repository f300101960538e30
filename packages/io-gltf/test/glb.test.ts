import { WebIO } from '@gltf-transform/core';
import { arrayFrom, wrapArray } from '@meshwright/arrays';
import { Shape } from '@meshwright/cells';
import {
  cellField,
  PartitionedDataSet,
  pointField,
  uniformGrid,
  unstructuredMesh,
} from '@meshwright/dataset';
import { memoryStore } from '@meshwright/io';
import { addLogSink, LogLevel, standardSink } from '@meshwright/log';
import { UInt8, vec } from '@meshwright/types';
import { validateBytes } from 'gltf-validator';
import { beforeEach, expect, test } from 'vitest';
import { glbFiles } from '../src/index.js';

let warnings;
beforeEach(() => {
  warnings = [];
  standardSink.level = LogLevel.ERROR;
  return addLogSink({ level: LogLevel.WARNING, write: (record) => warnings.push(record.message) });
});

/** Writes `data`, has the Khronos validator pass it, and gives the corners of each primitive. */
async function exported(data, options = {}) {
  const store = memoryStore();
  await store.write(glbFiles(data, 'a.glb', options));
  const bytes = store.files.get('a.glb');
  const { messages } = (await validateBytes(bytes)).issues;
  expect(messages).toEqual([]);
  const [scene] = (await new WebIO().readBinary(bytes)).getRoot().listScenes();
  const primitives = scene.listChildren().flatMap((node) =>
    node
      .getMesh()
      .listPrimitives()
      .map((primitive) => {
        const [positions, normals, colours] = ['POSITION', 'NORMAL', 'COLOR_0'].map((name) => {
          const accessor = primitive.getAttribute(name);
          return (
            accessor &&
            Array.from(primitive.getIndices().getArray(), (i) => accessor.getElement(i, []))
          );
        });
        const moved = positions.map((point) => point.map((x, c) => x + node.getTranslation()[c]));
        const vertexCount = primitive.getAttribute('POSITION').getCount();
        return { mode: primitive.getMode(), positions: moved, normals, colours, vertexCount };
      }),
  );
  return { primitives, legend: scene.getExtras() };
}

function meshOf(points, cells, fields = []) {
  const offsets = [0];
  for (const [, ids] of cells) offsets.push(offsets.at(-1) + ids.length);
  const connectivity = cells.flatMap(([, ids]) => ids);
  return unstructuredMesh({
    points: points.flat(),
    shapes: cells.map(([shape]) => shape),
    offsets,
    connectivity,
    fields,
  });
}

/** The area of each triangle's shadow on the x-y plane, negative if it faces down. */
const areas = ({ positions }) =>
  positions.flatMap((a, t) => {
    if (t % 3 > 0) return [];
    const [b, c] = [positions[t + 1], positions[t + 2]];
    return ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
  });
const sum = (values) => values.reduce((a, b) => a + b, 0);
const greys = ({ colours }) => colours.map(([red]) => Number(red.toFixed(3)));
const SQUARE = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [1, 1, 0],
];

test('every flat shape becomes points, lines or triangles that face one way', async () => {
  const { primitives } = await exported(
    meshOf(SQUARE, [
      [Shape.triangleStrip, [0, 1, 2, 3]],
      [Shape.polyVertex, [0, 3]],
      [Shape.pixel, [0, 1, 2, 3]],
      [Shape.polyLine, [0, 1, 3]],
      [Shape.quad, [0, 1, 3, 2]],
      [Shape.quadraticEdge, [2, 3, 0]],
      [Shape.quadraticTriangle, [0, 1, 2, 3, 3, 3]],
      [Shape.empty, []],
      [Shape.polygon, [0, 1]],
    ]),
  );
  expect(primitives.map(({ mode }) => mode)).toEqual([0, 1, 4]);
  expect(primitives[0].positions).toEqual([0, 3].map((id) => SQUARE[id]));
  expect(primitives[1].positions).toEqual([0, 1, 1, 3, 2, 3].map((id) => SQUARE[id]));
  expect(areas(primitives[2])).toEqual(Array(7).fill(0.5));
  expect(primitives[2].normals).toEqual(Array(21).fill([0, 0, 1]));
  expect(warnings).toEqual([expect.stringContaining('quadratic-edge, quadratic-triangle')]);
});

test.each([1, -1])('a concave polygon is covered exactly (%d)', async (sign) => {
  const outline = [
    [2, 1],
    [1, 1],
    [1, 2],
    [0, 2],
    [0, 0],
    [2, 0],
  ].map(([x, y]) => [sign * x, y, 0]);
  const { primitives } = await exported(meshOf(outline, [[Shape.polygon, [0, 1, 2, 3, 4, 5]]]));
  expect([sum(areas(primitives[0])), sum(areas(primitives[0]).map(Math.abs))]).toEqual([
    3 * sign,
    3,
  ]);
});

test("normals are smooth round a tube, sharp at a box's edges, and a field's if there is one", async () => {
  function tube(sides, fields) {
    const ids = Array.from({ length: sides }, (_, i) => i);
    const points = ids.flatMap((i) =>
      [0, 1].map((z) => [
        Math.cos((2 * Math.PI * i) / sides),
        Math.sin((2 * Math.PI * i) / sides),
        z,
      ]),
    );
    return meshOf(
      points,
      ids.map((i) => [Shape.quad, [0, 2, 3, 1].map((k) => (2 * i + k) % (2 * sides))]),
      fields,
    );
  }
  const [round] = (await exported(tube(64))).primitives;
  expect(round.vertexCount).toBe(128);
  round.positions.forEach(([x, y], i) =>
    expect(x * round.normals[i][0] + y * round.normals[i][1]).toBeCloseTo(1, 3),
  );
  expect((await exported(tube(4))).primitives[0].vertexCount).toBe(16);

  const given = pointField('n', wrapArray(new Float32Array(24).fill(5, 0, 1), 3), {
    role: 'normals',
  });
  const [{ normals }] = (await exported(tube(4, [given]))).primitives;
  expect(normals.slice(0, 2)).toEqual([
    [1, 0, 0],
    [0, 0, 1],
  ]);
});

test('a field becomes linear colours over one range for all partitions', async () => {
  const line = (...fields) => meshOf(SQUARE.slice(0, 2), [[Shape.line, [0, 1]]], fields);
  const vectors = (...numbers) => pointField('v', wrapArray(Float64Array.from(numbers), 2));
  const data = new PartitionedDataSet([
    line(cellField('other', [1]), vectors(0, 0, 3, 4)),
    line(vectors(6, 8, NaN, 0)),
    line(),
  ]);
  const { primitives, legend } = await exported(data, { colorBy: 'v', colormap: 'grey' });
  // sRGB's 128 is 0.216 of white.
  expect(primitives.map(greys)).toEqual([
    [0, 0.216],
    [1, 0.216],
    [0.216, 0.216],
  ]);
  expect(legend).toEqual({ field: 'v', colormap: 'grey', range: [0, 10] });
  expect(warnings).toEqual([expect.stringContaining('left out: "other"')]);

  expect(
    greys(
      (await exported(data, { colorBy: 'v', colormap: 'grey', colorRange: { min: 5, max: 0 } }))
        .primitives[0],
    ),
  ).toEqual([1, 0]);
  expect((await exported(data, { colormap: 'none' })).primitives[0].colours).toBeNull();
});

test('the scalars are shown by default, cells have flat colours, and ghosts are not drawn', async () => {
  const fields = [
    pointField('first', new Float32Array(8)),
    cellField('id', [1, 2, 2], { role: 'scalars' }),
    cellField('ghosts', Uint8Array.of(0, 0, 1), { role: 'ghosts' }),
  ];
  const [primitive] = (
    await exported(uniformGrid({ dimensions: [4, 2], fields }), { colormap: 'grey' })
  ).primitives;
  expect(greys(primitive)).toEqual([...Array(6).fill(0), ...Array(6).fill(1)]);
  expect(primitive.vertexCount).toBe(8);
});

test.for([
  ['vtkGhostType', [2, 8, 0, 32]],
  ['ascent_ghosts', [0, 2, 0, 1]],
])('the cells that %s marks are not drawn', async ([name, marks]) => {
  const grid = uniformGrid({ dimensions: [5, 2], fields: [cellField(name, marks)] });
  const [{ positions }] = (await exported(grid, { colormap: 'none' })).primitives;
  expect([positions.length, new Set(positions.map(([x]) => x))]).toEqual([
    12,
    new Set([0, 1, 2, 3]),
  ]);
});

test('bytes of three or four components are colours already, and bare points are a cloud', async () => {
  const rgba = pointField('rgba', wrapArray(Uint8Array.of(255, 0, 255, 51), 4));
  const { primitives } = await exported(meshOf([[1, 2, 3]], [], [rgba]));
  expect(primitives).toMatchObject([
    { mode: 0, positions: [[1, 2, 3]], colours: [[1, 0, 1, 0.2]] },
  ]);
});

test('bytes are colours also where their type comes from another copy of the packages', async () => {
  const twin = { ...UInt8 };
  twin.scalar = twin;
  const values = arrayFrom(vec(twin, 4), [[255, 0, 255, 51]]);
  const { primitives } = await exported(meshOf([[1, 2, 3]], [], [pointField('rgba', values)]));
  expect(primitives).toMatchObject([{ colours: [[1, 0, 1, 0.2]] }]);
});

test('positions far from the origin keep their detail, and those that are not finite go', async () => {
  const far = SQUARE.map((point) => point.map((x) => 1e9 + x));
  const { primitives } = await exported(
    meshOf(
      [...far, [NaN, 1e9, 1e9]],
      [
        [Shape.triangle, [0, 1, 2]],
        [Shape.triangle, [0, 1, 4]],
      ],
    ),
  );
  expect(primitives[0].positions).toEqual(far.slice(0, 3));
  expect(warnings).toEqual([expect.stringContaining('1 cells are left out')]);
});

test('nothing, and more vertices than 16 bits can number, are valid files', async () => {
  expect((await exported(new PartitionedDataSet([]), { colorBy: 'a' })).primitives).toEqual([]);
  expect((await exported(uniformGrid({ dimensions: [2 ** 16] }))).primitives[0].vertexCount).toBe(
    2 ** 16,
  );
});

test.each([
  [[2, 2, 2], {}, /3-D cells \(hexahedron\).*external-faces/],
  [[2], { colorBy: 'haet' }, /no field "haet". Did you mean "heat"/],
  [[2], { colorBy: 'label' }, /"label" holds text/],
  [[2], { colormap: 'virdis' }, /Did you mean "viridis"/],
  [[2], { colorRange: [0] }, /min, max }, both finite/],
])('a grid of %j with %j is refused', (dimensions, options, message) => {
  const fields = [cellField('heat', [1]), cellField('label', Int32Array.of(0), { strings: ['a'] })];
  expect(() => glbFiles(uniformGrid({ dimensions, fields }), 'a.glb', options)).toThrow(message);
});
