import { tetrahedralize } from '@meshwright/filters';
import { expect, test } from 'vitest';
import { ftle } from '../src/index.js';
import { cube, gridOctants, rotation, valuesOf, withFlow } from './flows.js';

const saddle = ([x, y, z]) => [0.7 * x, -0.4 * y, -0.3 * z];

/** The exponents that are valid, of which there have to be some. */
function validOf(data) {
  const valid = data.field('valid')?.values;
  const exponents = valuesOf(data, 'FTLE').filter((_, n) => valid?.get(n) ?? true);
  expect(exponents.length).toBeGreaterThan(0);
  return exponents;
}

function expectAll(data, exponent) {
  for (const found of validOf(data)) expect(found).toBeCloseTo(exponent, 7);
}

test.for([2, 3])(
  'a saddle in %i dimensions has its rates, forward and backward',
  async (dimension) => {
    const mesh = withFlow(cube(dimension, 9), saddle);
    const forward = await ftle(mesh, { field: 'u', duration: 1.5 });
    expectAll(forward, 0.7);
    expectAll(await ftle(mesh, { field: 'u', duration: -1 }), 0.4);
    const named = await ftle(mesh, { field: 'u', duration: 1.5, output: 'rate' });
    expect(valuesOf(named, 'rate')).toEqual(valuesOf(forward, 'FTLE'));
    // Only from x = 0 do both neighbours along x stay inside, as 1 × exp(1.05) is more than 2.
    expect(valuesOf(forward, 'valid')).toEqual([...mesh.points].map(([x]) => Number(x === 0)));
    expect(forward.field('FTLE').association).toBe('point');
  },
);

test('a rotation stretches nothing, and a shear by the golden ratio', async () => {
  const on = (velocity) => ftle(withFlow(cube(2, 9), velocity), { field: 'u', duration: 1 });
  expectAll(await on(rotation), 0);
  expectAll(await on(([, y]) => [y, 0, 0]), Math.log((1 + Math.sqrt(5)) / 2));
});

test('an unstructured mesh needs a grid, and partitions of a grid do not', async () => {
  const [mesh, options] = [
    await tetrahedralize(withFlow(cube(3), saddle)),
    { field: 'u', duration: 1 },
  ];
  await expect(ftle(mesh, options)).rejects.toThrow('Give "dimensions"');
  const grid = await ftle(mesh, {
    ...options,
    dimensions: [4, 3, 2],
    box: [-0.5, 0.5, -1, 1, -1, 1],
  });
  expect(validOf(grid)).toHaveLength(24);
  expectAll(grid, 0.7);
  const parts = await ftle(gridOctants(saddle), options);
  expect(parts.partitions).toHaveLength(8);
  for (const part of parts) expectAll(part, 0.7);
});

test('a given flow map, on the mesh or on a grid', async () => {
  // It stretches by 3 along a diagonal of x and z.
  const mesh = withFlow(cube(3), ([x, y, z]) => [2 * x + z, y / 3, x + 2 * z]);
  for (const more of [{}, { dimensions: [3, 4, 5] }])
    expectAll(await ftle(mesh, { flowMap: 'u', duration: 2, ...more }), Math.log(3) / 2);
  await expect(ftle(mesh, { duration: 2 })).rejects.toThrow('give one of "field" and "flowMap"');
  await expect(ftle(mesh, { flowMap: 'u', duration: 0 })).rejects.toThrow('cannot be 0');
});
