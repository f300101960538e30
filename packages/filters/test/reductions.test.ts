import { arrayFrom } from '@meshwright/arrays';
import { Shape } from '@meshwright/cells';
import {
  cellField,
  PartitionedDataSet,
  partitionsOf,
  pointField,
  uniformGrid,
  unstructuredMesh,
} from '@meshwright/dataset';
import { UInt8, Vec2f } from '@meshwright/types';
import { expect, test } from 'vitest';
import { histogram, integrate, statistics } from '../src/index.js';
import { range } from './meshes.js';

const columns = (result) =>
  Object.fromEntries(partitionsOf(result)[0].fields.map(({ name, values }) => [name, [...values]]));
const bar = (values) =>
  uniformGrid({ dimensions: [values.length], fields: [pointField('f', values)] });

/** Three unit cells from `start`, with their centres as a cell field and x as a point field. */
function piece(start, ghosts, name = 'vtkGhostType') {
  return uniformGrid({
    dimensions: [4],
    origin: [start],
    fields: [
      cellField(
        'center',
        range(3).map((n) => start + n + 0.5),
      ),
      pointField(
        'x',
        range(4).map((n) => start + n),
      ),
      cellField(name, arrayFrom(UInt8, ghosts)),
    ],
  });
}

// The line from 0 to 4, in halves that each have a copy of the other's nearest cell. VTK's bit 16 marks no ghost.
const halves = new PartitionedDataSet([piece(0, [16, 0, 1]), piece(1, [1, 0, 0], 'ascent_ghosts')]);

test('ghost cells are left out, whichever fields are passed', async () => {
  expect(columns(await integrate(halves))).toEqual({
    dimension: [1],
    measure: [4],
    center: [8],
    x: [8],
  });
  expect(columns(await integrate(halves, { fieldsToPass: ['x'] }))).toEqual({
    dimension: [1],
    measure: [4],
    x: [8],
  });
  const counted = await histogram(halves, { field: 'center', bins: 3, fieldsToPass: 'none' });
  expect(columns(counted)).toEqual({
    lower: [0.5, 1.5, 2.5],
    upper: [1.5, 2.5, 3.5],
    count: [1, 1, 2],
  });
  expect(columns(await statistics(halves, { field: 'center' }))).toMatchObject({
    count: [4],
    mean: [2],
    variance: [expect.closeTo(1.25, 12)],
  });
  expect(counted.cellCount).toBe(0);
});

test('so are the points that only they use, and ghosts may be named', async () => {
  const data = piece(0, [0, 0, 7], 'halo');
  expect(columns(await statistics(data, { field: 'x', ghosts: 'halo' }))).toMatchObject({
    count: [3],
    max: [2],
  });
});

test('a value on an edge goes to the bin that starts there, in every block', async () => {
  const options = { field: 'f', bins: 49, min: 0.1, max: 0.8 };
  const { lower } = columns(await histogram(bar([0, 1]), options));
  const values = range(200).flatMap(() => [...lower, NaN, Infinity, 0.81]);
  expect(columns(await histogram(bar(values), options)).count).toEqual(Array(49).fill(200));
});

test('a histogram of one value, or of none, has bins with a width', async () => {
  const of = async (values) => columns(await histogram(bar(values), { field: 'f', bins: 1 }));
  expect(await of([3, 3])).toEqual({ lower: [2.5], upper: [3.5], count: [2] });
  expect(await of([NaN, NaN])).toEqual({ lower: [-0.5], upper: [0.5], count: [0] });
  await expect(histogram(bar([1, 2]), { field: 'f', min: 2, max: 2 })).rejects.toThrow('less than');
});

test('a vector is counted by its length or by a component, and described by each', async () => {
  // prettier-ignore
  const data = bar(arrayFrom(Vec2f, [[3, 4], [6, 8]]));
  expect(columns(await histogram(data, { field: 'f', bins: 1 })).upper).toEqual([10]);
  expect(columns(await histogram(data, { field: 'f', bins: 1, component: 1 })).upper).toEqual([8]);
  expect(columns(await statistics(data, { field: 'f' })).mean).toEqual([4.5, 6]);
  await expect(histogram(data, { field: 'f', component: 2 })).rejects.toThrow('no component 2');
});

test('a small spread about a large mean keeps its digits', async () => {
  const values = range(3000).map((n) => 1e12 + (n % 3));
  const { variance, kurtosis } = columns(await statistics(bar([...values, NaN]), { field: 'f' }));
  expect([...variance, ...kurtosis]).toEqual([2 / 3, -1.5].map((x) => expect.closeTo(x, 10)));
});

test('only the highest dimension of all partitions is integrated, and names stay apart', async () => {
  const square = unstructuredMesh({
    points: [0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0],
    shapes: [Shape.quad, Shape.line],
    offsets: [0, 4, 6],
    connectivity: [0, 1, 2, 3, 0, 1],
    fields: [pointField('f', [0, 0, 4, 0]), cellField('f', [3, NaN])],
  });
  expect(columns(await integrate(new PartitionedDataSet([bar([1, 1]), square])))).toEqual({
    dimension: [2],
    measure: [expect.closeTo(4, 12)],
    'f (point)': [expect.closeTo(4, 12)],
    'f (cell)': [expect.closeTo(12, 12)],
  });
});
