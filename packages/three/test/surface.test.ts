import { PartitionedDataSet, uniformGrid } from '@meshwright/dataset';
import { expect, test } from 'vitest';
import { surfacesOf } from '../src/drawable/surface.js';

test('surfaces are found with all that is known of the whole mesh', async () => {
  const cubes = [0, 1].map((x) =>
    uniformGrid({ dimensions: [2, 2, 2], origin: [x, 0, 0] }).with({ ties: { id: 7 + x } }),
  );
  const whole = { seams: 'join', time: 2, cycle: 5 };
  const surfaces = await surfacesOf(new PartitionedDataSet(cubes, whole), {});
  expect(surfaces).toMatchObject(whole);
  expect(surfaces.partitions.map(({ ties }) => ties?.id)).toEqual([7, 8]);
});
