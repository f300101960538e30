import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { needCorpus, temporaryFolder } from '@meshwright/testing';
import { describe, expect, test } from 'vitest';
import {
  cellDimension,
  contour,
  fieldRange,
  genericMesh,
  integrate,
  read,
  readDataSet,
  tessellate,
  write,
} from '../src/node.js';

const RUNS = [
  ...[
    'curved_hexes',
    'curved_quads',
    'curved_tets',
    'curved_tris',
    'esher',
    'normal_cube',
    'tri_beam',
    'warbly_cube',
  ].map((name) => `${name}_000000`),
  'laghos_tg.cycle_000350',
  'taylor_green_2d.cycle_000050',
];

const pathOf = (context, name) => join(needCorpus(context), 'simulations', name);

async function open(context, name) {
  const answers = JSON.parse(readFileSync(pathOf(context, `${name}.samples.json`), 'utf8'));
  return { data: await read(pathOf(context, `${name}.root`)), ...answers };
}

describe.for(RUNS)('%s', (name) => {
  test("matches MFEM's samples to 1e-10", async (context) => {
    const { data, samples } = await open(context, name);
    const meshes = data.partitions.map(genericMesh);
    const near = (numbers) => numbers.map((x) => expect.closeTo(x, 10));
    for (const { domain, cell: id, parametric, position, values } of samples) {
      const cell = meshes[domain].cell(id);
      expect(cell.position(parametric).slice(0, position.length)).toEqual(near(position));
      for (const [field, value] of Object.entries(values))
        expect(cell.interpolate(field, parametric)).toEqual(near(value));
    }
  });

  test("converges to MFEM's measure and integrals", { timeout: 60_000 }, async (context) => {
    const { data, measure, integrals } = await open(context, name);
    const errors = [];
    const fields = Object.keys(integrals);
    for (const tolerance of cellDimension(data.partitions[0].cells) === 2
      ? [0.05, 0.0005]
      : [0.1, 0.01]) {
      const totals = await integrate(await tessellate(data, { tolerance, fieldsToPass: fields }));
      const total = (field) => totals.partitions[0].requireField(field).values.get(0);
      const size = total('measure');
      // Each error as a share of what the tolerance is a share of.
      const scaled = fields.map((field) => {
        const { min, max } = fieldRange(data, field);
        return (
          Math.abs(total(field) - integrals[field]) /
          (measure * (max - min) + Math.abs(integrals[field]))
        );
      });
      errors.push(Math.max(Math.abs(size / measure - 1), ...scaled));
      expect(errors.at(-1)).toBeLessThan(tolerance);
    }
    expect(errors[1]).toBeLessThan(Math.max(errors[0] / 2, 1e-12));
  });
});

test("a contour of Laghos's energy lies on that level of the finite-element function", async (context) => {
  const { data } = await open(context, 'laghos_tg.cycle_000350');
  const field = 'specific_internal_energy';
  const [domain] = data.partitions;
  const surface = await contour(domain, { field, values: 150 });
  const { min, max } = fieldRange(data, field);
  const cells = [...genericMesh(domain)];
  expect(surface.cellCount).toBeGreaterThan(500);
  for (let point = 0; point < surface.pointCount; point += 97) {
    const misses = cells.flatMap((cell) => {
      const found = cell.locate(surface.points.get(point));
      return found && cell.parametricDistance(found.at) < 0.02
        ? Math.abs(cell.interpolate(field, found.at)[0] - 150)
        : [];
    });
    expect(Math.min(...misses)).toBeLessThan(0.01 * (max - min));
  }
});

test('finite-element fields are tessellated on their way to VTK and glTF', async (context) => {
  const { data, measure } = await open(context, 'curved_quads_000000');
  const folder = temporaryFolder();
  for (const file of ['a.vtu', 'a.vtk', 'a.vtp']) {
    await write(data, join(folder, file));
    const copy = await readDataSet(join(folder, file));
    expect(copy.requireField('l2').association).toBe('point');
    expect((await integrate(copy)).requireField('measure').values.get(0) / measure).toBeCloseTo(
      1,
      2,
    );
  }
  await write((await open(context, 'warbly_cube_000000')).data, join(folder, 'a.glb'));
  const bytes = readFileSync(join(folder, 'a.glb'));
  const { accessors } = JSON.parse(bytes.subarray(20, 20 + bytes.readUInt32LE(12)).toString());
  expect(accessors.find(({ type }) => type === 'VEC3').count).toBeGreaterThan(100);
});
