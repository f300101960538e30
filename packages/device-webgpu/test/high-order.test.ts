import { toHost } from '@meshwright/dataset';
import { integrate, tessellate } from '@meshwright/filters';
import { expect, test } from 'vitest';
import { bend, bowl, lagrangeCubes } from '../../filters/test/curved-meshes.js';
import { useSoftwareGpu } from './gpu.js';

const deviceFor = useSoftwareGpu();

// Rounding may settle a split differently, so the cells need not be those of the CPU.
test(
  'tessellate puts its points on the curved cells, and fills them',
  { timeout: 60_000 },
  async (context) => {
    const device = await deviceFor(context);
    const output = await toHost(await tessellate(lagrangeCubes(), { tolerance: 0.02, device }));
    const unmoved = [...output.requireField('u').values];
    const near = (numbers) => numbers.map((x) => expect.closeTo(x, 4));
    expect(output.cellCount).toBeGreaterThan(100);
    expect([...output.points].flat()).toEqual(near(unmoved.flatMap(bend)));
    expect([...output.requireField('f').values]).toEqual(near(unmoved.map(bowl)));
    expect((await integrate(output)).requireField('measure').values.get(0)).toBeCloseTo(2, 2);
  },
);
