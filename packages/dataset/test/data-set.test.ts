import { arrayFrom } from '@meshwright/arrays';
import { cellAt, Shape } from '@meshwright/cells';
import { addLogSink, LogLevel } from '@meshwright/log';
import { Float32, Int64 } from '@meshwright/types';
import { expect, onTestFinished, test } from 'vitest';
import {
  boundsOf,
  cellField,
  curvilinearGrid,
  fieldRange,
  appendPartitions,
  PartitionedDataSet,
  pointField,
  rectilinearGrid,
  uniformGrid,
  unstructuredMesh,
} from '../src/index.js';

test('each builder describes the same square', () => {
  const corners = [
    [1, 2, 0],
    [3, 2, 0],
    [1, 5, 0],
    [3, 5, 0],
  ];
  for (const mesh of [
    uniformGrid({ dimensions: [2, 2], origin: [1, 2], spacing: [2, 3] }),
    rectilinearGrid({
      axes: [
        [1, 3],
        [2, 5],
      ],
    }),
    curvilinearGrid({ dimensions: [2, 2], points: corners.flat() }),
    unstructuredMesh({ points: corners.flat(), shape: Shape.quad, connectivity: [0, 1, 3, 2] }),
  ]) {
    expect([...mesh.points]).toEqual(corners);
    expect(cellAt(mesh.cells, 0)).toEqual({ shape: Shape.quad, pointIds: [0, 1, 3, 2] });
    expect(boundsOf(mesh)).toEqual([
      { min: 1, max: 3 },
      { min: 2, max: 5 },
      { min: 0, max: 0 },
    ]);
  }
});

const line = (...fields) => uniformGrid({ dimensions: [2], fields });

test('a new field replaces its namesake and takes over its role', () => {
  const before = line(
    pointField('a', [1, 2], { role: 'scalars' }),
    pointField('b', [0, 0]),
    cellField('b', [9]),
  );
  const after = before.withField(pointField('b', [3, 4], { role: 'scalars' }));
  expect(after.fields.map(({ name, role, values }) => [name, role, [...values]])).toEqual([
    ['a', undefined, [1, 2]],
    ['b', 'scalars', [3, 4]],
    ['b', undefined, [9]],
  ]);
  expect(before.field('a').role).toBe('scalars');
});

test('a field of the wrong length or name is an error', () => {
  expect(() => line(pointField('t', [1, 2, 3]))).toThrow('"t" has 3 values for 2 points');
  expect(() => line(pointField('heat', [1, 2])).requireField('heta')).toThrow(
    'Did you mean "heat"?',
  );
});

test('merging appends, widens types, and says what it had to fill in', () => {
  const warnings = [];
  onTestFinished(
    addLogSink({ level: LogLevel.WARNING, write: ({ message }) => warnings.push(message) }),
  );
  const data = new PartitionedDataSet([
    line(
      pointField('t', arrayFrom(Float32, [1, 2])),
      cellField('id', arrayFrom(Int64, [2n ** 60n + 1n])),
      cellField('some', [5]),
    ),
    line(pointField('t', [0.1, 4]), cellField('id', new Int32Array([7]))),
  ]);
  const merged = appendPartitions(data);
  expect([merged.pointCount, merged.cellCount]).toEqual([data.pointCount, data.cellCount]);
  expect(cellAt(merged.cells, 1).pointIds).toEqual([2, 3]);
  expect(merged.fields.map(({ values }) => [...values])).toEqual([
    [1, 2, 0.1, 4],
    [2n ** 60n + 1n, 7n],
    [5, NaN],
  ]);
  expect(warnings).toEqual([expect.stringContaining('"some" is missing from 1')]);
  expect(fieldRange(data, 't')).toEqual({ min: 0.1, max: 4 });
  expect(appendPartitions(new PartitionedDataSet([])).pointCount).toBe(0);
});
