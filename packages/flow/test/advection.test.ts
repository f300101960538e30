import { componentArray, compositeArray } from '@meshwright/arrays';
import { cellField, PartitionedDataSet, pointField, uniformGrid } from '@meshwright/dataset';
import { tetrahedralize, triangulate } from '@meshwright/filters';
import { vecMath } from '@meshwright/types';
import { describe, expect, test } from 'vitest';
import { advectParticles, FlowStatus, seedsFrom, streamlines } from '../src/index.js';
import {
  cube,
  dealtTetrahedra,
  gridOctants,
  linesOf,
  rotation,
  tangled,
  valuesOf,
  withCellFlow,
  withFlow,
} from './flows.js';

const { success, tookSteps, leftDomain, outOfSteps, outOfTime, stalled, invalidVelocity, inexact } =
  FlowStatus;
const moved = success | tookSteps;
const turning = withFlow(cube(2), rotation);
const onCircle = (time) => [Math.cos(time), Math.sin(time), 0];

async function endOf(mesh, options) {
  const ends = await advectParticles(mesh, { field: 'u', seeds: [1, 0, 0], ...options });
  const fields = ends.fields.map(({ name, values }) => [name, values.get(0)]);
  return { position: ends.points.get(0), ...Object.fromEntries(fields) };
}

function expectNear(actual, expected, tolerance) {
  expect(vecMath.distance(actual, expected)).toBeLessThan(tolerance);
}

// Linear flows are interpolated exactly, so all the error is the integrator's.
describe('integrators', () => {
  const spiral = ([x, y, z]) => [-y - 0.1 * x, x - 0.1 * y, -0.5 * z];
  const orders = [
    ['euler', 1, 0.01],
    ['rk4', 4, 0.1],
    ['rk45', 5, 0.1],
  ];

  test.for(orders)('%s converges with order %i', async ([integrator, order, coarse]) => {
    const cases = [
      [turning, [1, 0, 0], onCircle(2)],
      [
        await tetrahedralize(withFlow(cube(3), spiral)),
        [1, 0, 1],
        [...vecMath.scale(onCircle(2), Math.exp(-0.2)).slice(0, 2), Math.exp(-1)],
      ],
    ];
    for (const [mesh, seeds, exact] of cases) {
      const error = async (step) => {
        const fixed = { integrator, step, minStep: step, maxStep: step };
        return vecMath.distance(
          (await endOf(mesh, { seeds, duration: 2, ...fixed })).position,
          exact,
        );
      };
      expect(Math.log2((await error(coarse)) / (await error(coarse / 2)))).toBeCloseTo(order, 1);
    }
  });

  test('rk45 takes the steps that its tolerance calls for', async () => {
    const run = (stepTolerance) =>
      endOf(turning, { integrator: 'rk45', step: 1, duration: 20, stepTolerance });
    const [loose, tight] = [await run(1e-6), await run(1e-11)];
    expectNear(loose.position, onCircle(20), loose.steps * 1e-6 * Math.hypot(4, 4));
    expectNear(tight.position, onCircle(20), tight.steps * 1e-11 * Math.hypot(4, 4));
    // The error of a step goes with its fifth power.
    expect(tight.steps / loose.steps / 10).toBeCloseTo(1, 0.7);
    expect([tight.integrationTime, tight.integratorStatus]).toEqual([20, success]);
  });

  test('rk45 says when its shortest step is too long', async () => {
    const end = await endOf(turning, {
      integrator: 'rk45',
      step: 0.5,
      minStep: 0.5,
      steps: 2,
      stepTolerance: 1e-12,
    });
    expect([end.integratorStatus, end.evaluatorStatus]).toEqual([inexact, success]);
  });

  test('backward is the other way, and so is a negative step', async () => {
    for (const options of [{ step: 0.01, direction: 'backward' }, { step: -0.01 }]) {
      const end = await endOf(turning, { ...options, duration: 1.005 });
      expectNear(end.position, onCircle(-1.005), 1e-9);
      expect(end).toMatchObject({ steps: 101, integrationTime: -1.005, status: moved | outOfTime });
    }
  });
});

describe('velocities', () => {
  test('in cells', async () => {
    const mesh = withCellFlow(uniformGrid({ dimensions: [3, 2] }), (cell) => [1, cell / 2, 0]);
    const end = await endOf(mesh, {
      seeds: [0.1, 0.1, 0],
      integrator: 'rk45',
      step: 0.1,
      duration: 1.7,
      stepTolerance: 1e-10,
    });
    expectNear(end.position, [1.8, 0.5, 0], 1e-6);
  });

  test('of two components, or with a third that would lead off a flat mesh', async () => {
    const { values } = turning.field('u');
    const pair = compositeArray([componentArray(values, 0), componentArray(values, 1)]);
    const rising = await triangulate(withFlow(cube(2), ([x, y]) => [-y, x, 1]));
    for (const mesh of [turning.withField(pointField('u', pair)), rising])
      expectNear((await endOf(mesh, { step: 0.01, steps: 100 })).position, onCircle(1), 1e-9);
  });
});

describe('every particle comes to rest, and says why', () => {
  const steady = (velocity) => withFlow(cube(2), velocity);
  const limits = { step: 0.3, steps: 1e9 };

  test('out of steps', async () => {
    expect(await endOf(turning, { step: 0.1, steps: 600 })).toMatchObject({
      steps: 600,
      status: moved | outOfSteps,
    });
  });

  test.for([0.3, 1000])('on the boundary, with steps of %d', async (step) => {
    const end = await endOf(
      steady(() => [1, 0.5, 0]),
      { ...limits, step },
    );
    expectNear(end.position, [2, 0.5, 0], 1e-4 * Math.max(1, step));
    expect(end.integrationTime).toBeCloseTo(end.position[0] - 1, 12);
    expect(end).toMatchObject({
      status: moved | leftDomain,
      integratorStatus: leftDomain,
      evaluatorStatus: leftDomain,
    });
  });

  test('but not where only a stage of its step is outside', async () => {
    const end = await endOf(turning, { seeds: [1.99, 0, 0], step: 0.5, steps: 20 });
    expect(end).toMatchObject({ status: moved | outOfSteps, integrationTime: 10 });
    expectNear(end.position, vecMath.scale(onCircle(10), 1.99), 0.02);
  });

  test('a seed outside', async () => {
    for (const partitions of [[turning], [turning, turning]]) {
      for (const seeds of [
        [5, 0, 0],
        [1, 0, 0.5],
        [2.0001, 0, 0],
      ]) {
        const [ends] = await advectParticles(new PartitionedDataSet(partitions), {
          field: 'u',
          seeds,
          ...limits,
        });
        expect([valuesOf(ends, 'status'), ends.points.get(0)]).toEqual([[leftDomain], seeds]);
      }
    }
  });

  test('no velocity, or one that dies away', async () => {
    expect(
      await endOf(
        steady(() => [0, 0, 0]),
        limits,
      ),
    ).toMatchObject({ steps: 0, status: success | stalled });
    const sink = steady(([x, y]) => [0.5 - x, -y, 0]);
    const [slow, still] = [
      await endOf(sink, { ...limits, minSpeed: 1e-3 }),
      await endOf(sink, limits),
    ];
    expect([slow.status, still.status]).toEqual([moved | stalled, moved | stalled]);
    expect(slow.steps).toBe(Math.ceil(Math.log(500) / 0.3));
    expectNear(still.position, [0.5, 0, 0], 1e-14);
  });

  test('NaN at the seed, or on the way', async () => {
    expect(
      await endOf(
        steady(() => [NaN, 0, 0]),
        limits,
      ),
    ).toMatchObject({ steps: 0, status: invalidVelocity });
    const end = await endOf(
      steady(([x]) => [x < -1.5 ? NaN : -1, 0, 0]),
      limits,
    );
    expect(end).toMatchObject({
      status: tookSteps | invalidVelocity,
      evaluatorStatus: invalidVelocity,
    });
    expectNear(end.position, [-1, 0, 0], 1e-4);
  });

  test('or a signal stops it', async () => {
    const signal = AbortSignal.timeout(50);
    await expect(endOf(turning, { step: 1e-3, steps: 1e9, signal })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
  });
});

describe('streamlines', () => {
  const drift = withFlow(cube(3), () => [0, 0, 1]);
  const startsOf = async (seeding) =>
    linesOf(await streamlines(drift, { field: 'u', step: 0.1, steps: 1, ...seeding })).map(
      ([first]) => first,
    );

  test('seeds are a list, a line, a plane or a data set', async () => {
    const corners = [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [1, 1, 0],
    ];
    expect(await startsOf({ seeds: corners.flat() })).toEqual(corners);
    expect(await startsOf({ line: [0, 0, 0, 1, 1, 0], count: 3 })).toEqual([
      [0, 0, 0],
      [0.5, 0.5, 0],
      [1, 1, 0],
    ]);
    expect(await startsOf({ plane: corners.slice(0, 3).flat(), count: 2 })).toEqual(corners);
    expect(await startsOf({ seeds: await seedsFrom(uniformGrid({ dimensions: [2, 2] })) })).toEqual(
      corners,
    );
  });

  test('lines know their seeds, times and statuses', async () => {
    const seeds = [9, 9, 9, 1, 0, 0];
    const lines = await streamlines(turning, {
      field: 'u',
      seeds,
      step: 0.25,
      steps: 2,
      direction: 'both',
    });
    const done = moved | outOfSteps;
    expect(valuesOf(lines, 'seed')).toEqual([1, 1]);
    expect(valuesOf(lines, 'integrationTime').map((time) => time + 0)).toEqual([
      0, 0.25, 0.5, 0, -0.25, -0.5,
    ]);
    expect(valuesOf(lines, 'particleStatus')).toEqual([leftDomain, done, leftDomain, done]);
    valuesOf(lines, 'u').forEach((u, n) => expectNear(u, rotation(lines.points.get(n)), 1e-12));
  });

  test('a line longer than one launch is whole', async () => {
    const [line] = linesOf(
      await streamlines(turning, { field: 'u', seeds: [1, 0, 0], step: 0.01, steps: 700 }),
    );
    expect(line).toHaveLength(701);
    line.forEach((point, n) => expectNear(point, onCircle(0.01 * n), 1e-8));
  });

  test('ghost cells are passed over, whatever fields are passed on', async () => {
    const ghosts = cellField('ghosts', Uint8Array.of(0, 1), { role: 'ghosts' });
    const left = withCellFlow(uniformGrid({ dimensions: [3, 2], fields: [ghosts] }), (cell) => [
      1,
      9 * cell,
      0,
    ]);
    const right = withCellFlow(uniformGrid({ dimensions: [2, 2], origin: [1, 0] }), () => [
      1, 0, 0,
    ]);
    const options = { field: 'u', seeds: [0.5, 0.5, 0], step: 0.4, steps: 3, fieldsToPass: 'none' };
    const [lines] = await streamlines(new PartitionedDataSet([left, right]), options);
    expectNear(lines.points.get(3), [1.7, 0.5, 0], 1e-12);
    expect(lines.field('u')).toBeUndefined();
  });

  test('with no seed inside there are no lines', async () => {
    const lines = await streamlines(turning, { field: 'u', seeds: [9, 9, 9], step: 0.1 });
    expect([lines.cellCount, valuesOf(lines, 'u')]).toEqual([0, []]);
  });

  test.for(['euler', 'rk4', 'rk45'])(
    'eight partitions give the lines of the whole by %s',
    async (integrator) => {
      const plane = [-1.9, -1.7, -1.1, 1.8, -1.6, 0.3, -1.7, 1.9, 0.4];
      const options = { field: 'u', plane, count: 5, step: 0.15, steps: 20, integrator };
      const pairs = [
        [withFlow(cube(3, 9), tangled), gridOctants(tangled)],
        await dealtTetrahedra(tangled),
      ];
      // Rounding sways the lengths of adaptive steps, which are good to 1e-6 of the mesh's size.
      const near = integrator === 'rk45' ? 1e-5 : 1e-6;
      for (const [whole, parts] of pairs) {
        const expected = await streamlines(whole, options);
        const [actual] = await streamlines(parts, options);
        expect(new Set(valuesOf(expected, 'status'))).toEqual(
          new Set([moved | leftDomain, moved | outOfSteps]),
        );
        expect(valuesOf(actual, 'status')).toEqual(valuesOf(expected, 'status'));
        expect([...actual.cells.offsets]).toEqual([...expected.cells.offsets]);
        const velocities = valuesOf(expected, 'u');
        [...actual.points].forEach((point, n) => expectNear(point, expected.points.get(n), near));
        valuesOf(actual, 'u').forEach((u, n) => expectNear(u, velocities[n], 1e-4));
      }
    },
  );

  test.for([
    [{ field: 'speed' }, 'needs a field of 2 or 3 components, but "speed" has 1'],
    [{ step: 0 }, 'a step cannot be 0'],
    [{ seeds: undefined }, 'give one of "seeds", "line" and "plane"'],
    [{ seeds: [1, NaN, 0] }, 'a multiple of 3 finite numbers'],
    [{ count: 0.5 }, '"count" must be a whole number'],
  ])('%j is refused', async ([wrong, message]) => {
    const mesh = turning.withField(pointField('speed', new Float32Array(25)));
    await expect(
      streamlines(mesh, { field: 'u', seeds: [1, 0, 0], step: 1, ...wrong }),
    ).rejects.toThrow(message);
  });
});
