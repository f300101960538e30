import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { needCorpus, temporaryFolder } from '@meshwright/testing';
import { describe, expect, test } from 'vitest';
import { simplexMeasures, total as sum } from '../../filters/test/geometry-checks.js';
import {
  cellAt,
  cellField,
  fieldComponentRanges,
  indexArray,
  wrapArray,
  cellDimension,
  contour,
  fieldRange,
  toGenericMesh,
  integrate,
  PartitionedDataSet,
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

/** `data` with fields that carry each point's parametric coordinates, and each cell's id, to an output. */
function labelled(data) {
  const mesh = toGenericMesh(data);
  const corners = mesh
    .cell(0)
    .parametricCorners()
    .toSorted((a, b) => a[2] - b[2] || a[1] - b[1] || a[0] - b[0]);
  const values = wrapArray(Float64Array.from([...mesh].flatMap(() => corners.flat())), 3);
  return data
    .withField({ name: 'at', association: 'basis', basis: 'L2_T1_3D_P1', values })
    .withField(cellField('cell', indexArray(data.cellCount)));
}

describe.for(RUNS)('%s', (name) => {
  test("matches MFEM's samples to 1e-10", async (context) => {
    const { data, samples } = await open(context, name);
    const meshes = data.partitions.map(toGenericMesh);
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
  const cells = [...toGenericMesh(domain)];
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

test("Laghos's tetrahedra fill each cell's parametric cube, even where some turn over in space", async (context) => {
  const { partitions } = (await open(context, 'laghos_tg.cycle_000350')).data;
  const output = await tessellate(new PartitionedDataSet(partitions.map(labelled)), {
    tolerance: 0.03,
  });
  expect(output.partitions.flatMap(simplexMeasures).some((volume) => volume < 0)).toBe(true);
  for (const [n, part] of output.partitions.entries()) {
    const parametric = simplexMeasures(part.with({ points: part.field('at').values }));
    expect(Math.min(...parametric)).toBeGreaterThan(0);
    expect(sum(parametric)).toBeCloseTo(partitions[n].cellCount, 10);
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

test.for(['curved_hexes', 'curved_tets', 'warbly_cube'])(
  'the error in %s is within the tolerance',
  async (name, context) => {
    const tolerance = 0.02;
    const [data] = (await open(context, `${name}_000000`)).data.partitions;
    const mesh = toGenericMesh(data);
    const output = await tessellate(labelled(data), { tolerance });

    const spread = (field) =>
      Math.hypot(...fieldComponentRanges(data, field).map(({ min, max }) => max - min));
    const allowed = ['mesh_nodes', ...mesh.attributes.map((each) => each.name)].map((field) => [
      field,
      tolerance * spread(field),
    ]);
    let worst = 0;
    for (let id = 0; id < output.cellCount; id++) {
      const { pointIds } = cellAt(output.cells, id);
      const parts = [1, 2, 3, 5].map((root) => ((id + 1) * Math.sqrt(root + 5)) % 1);
      const weights = parts.map((part) => part / parts.reduce((a, b) => a + b));
      const mix = (array) => {
        const rows = pointIds.map((point) => [array.get(point)].flat());
        return rows[0].map((_, c) => rows.reduce((sum, row, n) => sum + weights[n] * row[c], 0));
      };
      const [cell, at] = [
        mesh.cell(output.field('cell').values.get(id)),
        mix(output.field('at').values),
      ];
      for (const [field, limit] of allowed) {
        const linear = mix(output.field(field)?.values ?? output.points);
        worst = Math.max(
          worst,
          Math.hypot(...cell.interpolate(field, at).map((x, c) => x - linear[c])) / limit,
        );
      }
    }
    expect(worst).toBeGreaterThan(0.3);
    expect(worst).toBeLessThan(1);
  },
);
