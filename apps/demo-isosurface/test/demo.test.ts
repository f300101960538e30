import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openDemo } from './open-demo.js';

/** The gyroid's area is 3.0915 in a period of length 1, and this surface's is close to that. */
const AREA = 3.0915 * (2 * Math.PI) ** 2;

test(
  'threads and WebGPU find the area of the gyroid, and the slider redraws it',
  { timeout: 300_000 },
  async (context) => {
    const { page, errors, report, picture } = await openDemo(
      context,
      join(import.meta.dirname, '..'),
    );
    const [count, area] = await report(/Level 0 on threads: (\d+) .* (\d+\.\d+)/);
    expect(area / AREA).toBeCloseTo(1, 2);
    expect(await page.evaluate('crossOriginIsolated')).toBe(true);

    await page.getByLabel('Device').selectOption('WebGPU');
    expect(await report(/Level 0 on webgpu: (\d+) .* (\d+\.\d+)/)).toEqual([
      count,
      expect.closeTo(area, 1),
    ]);

    const before = await picture();
    for (const level of ['0.5', '1']) await page.getByLabel('Level').fill(level);
    expect((await report(/Level 1 on webgpu: .* (\d+\.\d+)/))[0]).toBeLessThan(area);
    expect((await picture()) === before).toBe(false);

    await page.getByLabel('Level').fill('1.5');
    expect(await report(/Level 1.5 on webgpu: (\d+) .* (\d+\.\d+)/)).toEqual([0, 0]);
    expect(errors).toEqual([]);
  },
);
