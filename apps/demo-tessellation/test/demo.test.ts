import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openDemo } from '../../demo-isosurface/test/open-demo.js';

test('the error stays within the tolerance, and a tenth of it takes about ten times the triangles', async (context) => {
  const { page, errors, report, picture } = await openDemo(
    context,
    join(import.meta.dirname, '..'),
  );
  const [coarse, coarseError] = await report(/0\.0030 is allowed: (\d+) .* by ([\d.]+)/);
  const before = await picture();
  await page.getByLabel('Tolerance').fill('4');
  const [fine, fineError] = await report(/0\.00030 is allowed: (\d+) .* by ([\d.]+)/);

  expect(coarseError).toBeLessThan(0.003);
  expect(fineError).toBeLessThan(0.0003);
  // The error of a flat triangle goes with its area.
  expect(Math.abs(Math.log2(fine / coarse / 10))).toBeLessThan(1);
  expect((await picture()) === before).toBe(false);
  expect(errors).toEqual([]);
});
