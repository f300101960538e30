import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openDemo } from '../../demo-isosurface/test/open-demo.js';

test("the exponent is 0 at the eddies' centres and 1 at the saddles, both ways in time", async (context) => {
  const { page, errors, report, picture } = await openDemo(
    context,
    join(import.meta.dirname, '..'),
  );
  const rangeOver = (time) => report(new RegExp(`time of ${time}, .* from (\\S+) .* to (\\S+)`));
  const expected = [expect.closeTo(0, 1), expect.closeTo(1, 1)];
  await rangeOver(4);

  for (const time of ['6', '1']) await page.getByLabel('Duration').fill(time);
  expect(await rangeOver(1)).toEqual(expected);
  const forward = await picture();
  await page.getByLabel('Backward').check();
  expect(await rangeOver(-1)).toEqual(expected);
  expect((await picture()) === forward).toBe(false);
  expect(errors).toEqual([]);
});
