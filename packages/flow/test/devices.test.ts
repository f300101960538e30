import { toHost } from '@meshwright/dataset';
import { threadsDevice } from '@meshwright/device-threads';
import { vecMath } from '@meshwright/types';
import { afterAll, describe, expect, test } from 'vitest';
import { useSoftwareGpu } from '../../device-webgpu/test/gpu.js';
import { streamlines } from '../src/index.js';
import { gridOctants, linesOf, tangled, valuesOf } from './flows.js';
import { testTurningFaster } from './turning-faster.js';

const plane = [-1.9, -1.7, -1.1, 1.8, -1.6, 0.3, -1.7, 1.9, 0.4];

/** Particles cross partitions, and some leave the mesh. */
async function trace(device, integrator) {
  const options = { field: 'u', plane, count: 6, step: 0.1, duration: 2, integrator, device };
  return (await toHost(await streamlines(gridOctants(tangled), options))).partitions[0];
}

describe('threads', () => {
  const threads = threadsDevice({ threads: 3 });
  afterAll(() => threads.close());
  const eager = {
    ...threads,
    run: (launch, control) => threads.run({ ...launch, coarse: true }, control),
  };

  testTurningFaster(eager, 1e-6);
  test('lines are those of one thread, to the last bit', async () => {
    expect(linesOf(await trace(eager, 'rk45'))).toEqual(linesOf(await trace('serial', 'rk45')));
  });
});

describe('webgpu', () => {
  useSoftwareGpu();

  testTurningFaster('webgpu', 1e-4);
  test.for(['rk4', 'rk45'])('lines by %s end where they do on the CPU', async (integrator) => {
    const [actual, expected] = [
      await trace('webgpu', integrator),
      await trace('serial', integrator),
    ];
    expect(valuesOf(actual, 'status')).toEqual(valuesOf(expected, 'status'));
    const ends = linesOf(expected).map((line) => line.at(-1));
    linesOf(actual).forEach((line, n) =>
      expect(vecMath.distance(line.at(-1), ends[n])).toBeLessThan(2e-3),
    );
  });
});
