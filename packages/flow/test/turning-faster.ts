import { toHost } from '@meshwright/dataset';
import { vecMath } from '@meshwright/types';
import { expect, test } from 'vitest';
import { pathlines } from '../src/index.js';
import { cube, valuesOf, withFlow } from './flows.js';

/** It is at rest at time 0, and has turned by t² / 2 at time t. */
export const turningFaster =
  (time) =>
  ([x, y]) => [-y * time, x * time, 0];

export function testTurningFaster(device, accuracy) {
  test('pathlines follow a flow that is linear in time', async () => {
    const series = {
      times: [0, 1, 1.55, 3],
      read: (time) => withFlow(cube(2), turningFaster(time)),
    };
    const paths = await toHost(
      await pathlines(series, { field: 'u', seeds: [1, 0, 0], step: 0.02, device }),
    );
    const [times, velocities] = [valuesOf(paths, 'integrationTime'), valuesOf(paths, 'u')];
    expect([times.length, times[0], times.at(-1)]).toEqual([1 + 50 + 28 + 73, 0, 3]);
    times.forEach((time, n) => {
      const exact = [Math.cos(time ** 2 / 2), Math.sin(time ** 2 / 2), 0];
      expect(vecMath.distance(paths.points.get(n), exact)).toBeLessThan(accuracy);
      expect(vecMath.distance(velocities[n], turningFaster(time)(exact))).toBeLessThan(
        3 * accuracy,
      );
    });
  });
}
