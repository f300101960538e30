import { arrayFrom } from '@meshwright/arrays';
import { referenceCell, Shape } from '@meshwright/cells';
import {
  cellField,
  PartitionedDataSet,
  pointField,
  toHost,
  uniformGrid,
  unstructuredMesh,
} from '@meshwright/dataset';
import { Float64, Id, UInt8 } from '@meshwright/types';
import { describe, expect, test } from 'vitest';
import { useSoftwareGpu } from '../../device-webgpu/test/gpu.js';
import { probe, probeGrid, probeLine, resample } from '../src/index.js';
import { BIG, zoo } from './every-mesh/zoo.js';
import { range } from './meshes.js';

const valuesOf = (data, name) => [...data.requireField(name, 'point').values];
const grid = zoo[0].make();

test('floats are interpolated, integers and cell values are copied, and outside is blank', async () => {
  const found = await probe(grid, { points: [1.25, 0.75, 0.25, 4.5, 0, 0] });
  expect(valuesOf(found, 'valid')).toEqual([1, 0]);
  expect(valuesOf(found, 'swirl')).toEqual([
    [-0.75, 1.25, 0.125],
    [NaN, NaN, NaN],
  ]);
  expect(valuesOf(found, 'pointId')).toEqual([BIG + 6n, 0n]);
  expect(valuesOf(found, 'cellId')).toEqual([1, 0]);
  expect(valuesOf(found, 'mass')).toEqual([1.25, NaN]);
  expect(found.field('time', 'whole').values.get(0)).toBe(1.5);
});

test('a cell field makes way for a point field of its name', async () => {
  const both = grid.withField({ ...grid.field('mass'), name: 'linear' });
  const found = await probe(both, { points: [1.5, 0.5, 0] });
  expect([valuesOf(found, 'linear'), valuesOf(found, 'linear_cell')]).toEqual([[1.75], [1.25]]);
});

test('each partition answers for its own cells, and not for its ghosts', async () => {
  const strip = (start, label, ghosts) =>
    uniformGrid({
      dimensions: [4, 2],
      origin: [start, 0],
      fields: [
        cellField('label', arrayFrom(Id, [0, 0, 0]), { strings: [label] }),
        cellField('start', [start, start, start]),
        cellField('ghosts', arrayFrom(UInt8, ghosts), { role: 'ghosts' }),
      ],
    });
  const parts = new PartitionedDataSet([
    strip(0, 'a', [0, 0, 1]),
    strip(1, 'b', [1, 0, 0]),
    strip(20, 'c', [0, 0, 0]),
  ]);
  const line = { from: [0.5, 0.5, 0], to: [4.5, 0.5, 0], samples: 5 };
  const [found] = await probeLine(parts, { ...line, fieldsToPass: ['start', 'label'] });
  expect(found.fields.map(({ name }) => name)).toEqual(['distance', 'label', 'start', 'valid']);
  expect(valuesOf(found, 'distance')).toEqual(range(5));
  expect(valuesOf(found, 'start')).toEqual([0, 0, 1, 1, NaN]);
  expect(
    valuesOf(found, 'label')
      .slice(0, 4)
      .map((n) => found.field('label').strings[n]),
  ).toEqual([...'aabb']);
});

test('a grid fills its box, and a missing axis is cut through the middle', async () => {
  const found = await probeGrid(grid, { dimensions: [2, 2], box: [1, 3, 0, 2, 0, 2] });
  expect([...found.points]).toEqual([
    [1, 0, 1],
    [3, 0, 1],
    [1, 2, 1],
    [3, 2, 1],
  ]);
  await expect(probeGrid(grid, { dimensions: [2.5] })).rejects.toThrow('whole numbers');
});

test('resample keeps the cells, partitions and other fields of its target', async () => {
  const target = uniformGrid({ dimensions: [2], fields: [cellField('own', [7])] });
  const found = await resample(grid, target, { fieldsToPass: ['linear'] });
  expect([found.cells, valuesOf(found, 'linear'), found.field('own')]).toEqual([
    target.cells,
    [0, 1],
    target.fields[0],
  ]);
  expect((await resample(grid, new PartitionedDataSet([target, target]))).partitions).toHaveLength(
    2,
  );
});

// A quadratic element holds a quadratic map, and a quadratic function of the unbent place, exactly.
const bend = ([r, s, t]) => [r + 0.3 * s * s, s - 0.4 * r * (1 - r), t + 0.2 * r * t];
const wave = ([r, s, t]) => r * s + t * t - 2 * r;
const EDGES = {
  quadraticTriangle: ['triangle', '01 12 20'],
  quadraticTetrahedron: ['tetrahedron', '01 12 20 03 13 23'],
  quadraticHexahedron: ['hexahedron', '01 12 23 30 45 56 67 74 04 15 26 37'],
  quadraticWedge: ['wedge', '01 12 20 34 45 53 03 14 25'],
};

function testCurved(device, digits, shapes) {
  test.for(shapes)('a curved %s is sampled exactly, also where it bulges', async (name) => {
    const [linear, edges] = EDGES[name];
    const { corners } = referenceCell(Shape[linear]);
    const middles = edges
      .split(' ')
      .map(([a, b]) => corners[a].map((x, c) => (x + corners[b][c]) / 2));
    const nodes = [...corners, ...middles];
    const mesh = unstructuredMesh({
      points: nodes.flatMap(bend),
      shape: Shape[name],
      connectivity: range(nodes.length),
      fields: [
        pointField('wave', arrayFrom(Float64, nodes.map(wave))),
        pointField('node', arrayFrom(Id, range(nodes.length))),
        cellField('mass', [3]),
      ],
    });
    const height = linear === 'triangle' ? 0 : 0.1;
    const places = [
      [0.2, 0.3, height],
      [0.7, 0.01, height],
      [0, 0, 0],
    ];
    const points = [...places, [0.4, -0.01, height], [0.2, 0.2, -0.01]].flatMap(bend);
    const found = await toHost(await probe(mesh, { points, device }));
    expect(valuesOf(found, 'valid')).toEqual([1, 1, 1, 0, 0]);
    places.forEach((place, n) =>
      expect(valuesOf(found, 'wave')[n]).toBeCloseTo(wave(place), digits),
    );
    expect(valuesOf(found, 'node')).toEqual([0, 1, 0, 0, 0]);
    expect(valuesOf(found, 'mass')).toEqual([3, 3, 3, NaN, NaN]);
  });
}

describe('serial', () => testCurved('serial', 11, Object.keys(EDGES)));
describe('webgpu', () => {
  useSoftwareGpu();
  testCurved('webgpu', 4, ['quadraticTriangle', 'quadraticHexahedron']);
});
