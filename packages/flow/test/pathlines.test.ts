import { vecMath } from '@meshwright/types';
import { expect, test } from 'vitest';
import { FlowStatus, pathlines } from '../src/index.js';
import { cube, gridOctants, linesOf, valuesOf, withFlow } from './flows.js';
import { testTurningFaster, turningFaster } from './turning-faster.js';

const { success, tookSteps, outOfTime, outOfSteps } = FlowStatus;
const options = { field: 'u', seeds: [1, 0, 0], step: 0.02 };
const series = (make = (flow) => withFlow(cube(3), flow)) => ({
  times: [3, 0, 1, 1.5],
  read: (time) => make(turningFaster(time)),
});

testTurningFaster('serial', 1e-6);

test('meshes may differ between steps, and be in partitions', async () => {
  let size = 3;
  const [expected] = linesOf(await pathlines(series(), options));
  for (const make of [(flow) => withFlow(cube(3, size++), flow), gridOctants]) {
    const [line] = linesOf(await pathlines(series(make), options));
    expect(line).toHaveLength(expected.length);
    line.forEach((point, n) => expect(vecMath.distance(point, expected[n])).toBeLessThan(1e-12));
  }
});

test('backward from a start, for a duration, reading only the steps on the way', async () => {
  const read = [];
  const { times, read: make } = series();
  const noting = { times, read: (time) => (read.push(time), make(time)) };
  const paths = await pathlines(noting, {
    ...options,
    direction: 'backward',
    start: 1.3,
    duration: 0.2,
  });
  const angle = (1.1 ** 2 - 1.3 ** 2) / 2;
  expect(
    vecMath.distance(linesOf(paths)[0].at(-1), [Math.cos(angle), Math.sin(angle), 0]),
  ).toBeLessThan(1e-8);
  expect(valuesOf(paths, 'integrationTime').at(-1)).toBeCloseTo(1.1, 12);
  expect([read, valuesOf(paths, 'status')]).toEqual([[1.5, 1], [success | tookSteps | outOfTime]]);
});

test('a list of data sets is a series, and steps count across it', async () => {
  const steps = [0, 1, 2].map((time) =>
    withFlow(cube(2), turningFaster(time)).with({ metadata: { time } }),
  );
  const paths = await pathlines(steps, { ...options, steps: 70 });
  expect([paths.pointCount, valuesOf(paths, 'status')]).toEqual([
    71,
    [success | tookSteps | outOfSteps],
  ]);
});

test('a series that cannot be used is refused', async () => {
  const { read } = series();
  const refused = (given, more) => expect(pathlines(given, { ...options, ...more })).rejects;
  await refused({ times: [1], read }).toThrow('two or more time steps');
  await refused({ times: [1, 2, 1], read }).toThrow('finite and distinct');
  await refused([read(0), read(1)]).toThrow('`metadata.time`');
  await refused(read(0)).toThrow('A time series is a list');
  await refused(series(), { start: 4 }).toThrow('the times go from 0 to 3');
});
