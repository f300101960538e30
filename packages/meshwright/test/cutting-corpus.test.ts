import { join } from 'node:path';
import { needCorpus, needPython, runPython, temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import * as meshwright from '../src/node.js';

const script = join(import.meta.dirname, 'compare_cuts.py');
const plane = (...origin) => ({ origin, normal: [1, 0.4, 0.3] });

// Simplices, and planes through flat faces, leave no choice, so only rounding differs. A curved cut
// through a hexahedron can be spanned in several ways, and each program adds its own inner points. So
// can a warped face. The last two tests take that choice away, and the difference goes with it.
// `tolerance` is relative, for the measure and the field's integral; `found` is the share of common points.
const EXACT = { tolerance: 1e-6, found: 1 };
const FLAT = { tolerance: 1e-6, found: 0.8 };
const CURVED = { tolerance: 0.02, found: 0.8 };
// Each program divides a polyhedron or a prism in its own way, so only the points on its edges are common.
const DIVIDED = { ...EXACT, onEdges: true };
const WARPED = { ...DIVIDED, tolerance: 0.005 };

const inCorpus = (context, file) => join(needCorpus(context), 'vtk', file);

async function saved(data, name) {
  const path = join(temporaryFolder(), name);
  await meshwright.write(data, path);
  return path;
}

async function expectAgreement(context, [filter, input, field, given, limits]) {
  const python = needPython(context, 'vtkmodules');
  const options = given.normal ? given : { field, ...given };
  const output = await meshwright[filter](await meshwright.readDataSet(input), options);

  const { ours, theirs, found } = runPython(
    python,
    script,
    input,
    JSON.stringify({ filter, field, ...given, onEdges: limits.onEdges ?? false }),
    await saved(output, 'cut.vtu'),
  );
  expect(theirs.measure).toBeGreaterThan(0);
  for (const sum of ['measure', 'integral'])
    expect(Math.abs(ours[sum] - theirs[sum])).toBeLessThanOrEqual(
      limits.tolerance * Math.abs(theirs[sum]),
    );
  expect(found).toBeGreaterThanOrEqual(limits.found);
}

test.for([
  ['clip', 'post.vtk', 'Pressure', { value: 0.83 }, EXACT],
  ['clip', 'post.vtk', 'Pressure', { value: 0.83, invert: true }, EXACT],
  ['isoVolume', 'post.vtk', 'Pressure', { min: 0.71, max: 0.93 }, EXACT],
  ['slice', 'post.vtk', 'Pressure', plane(0.1, 0.2, 0.5), EXACT],
  ['extractRegion', 'post.vtk', 'Pressure', plane(0.1, 0.2, 0.5), EXACT],
  ['clip', 'StructuredGrid.vts', 'Density', { value: 0.3 }, CURVED],
  ['clip', 'office.binary.vtk', '', plane(2.1, 2.2, 1.3), FLAT],
  ['slice', 'RectGrid2.vtk', '', plane(0.1, 0.2, 0.4), EXACT],
  ['slice', 'PentaHexa.vtk', '', plane(0.1, 0.2, 0.1), WARPED],
  ['clip', 'polyhedron2pieces.vtu', '', plane(0.4, 1.3, 0.9), DIVIDED],
  ['clip', 'usa.vtk', '', plane(-100, 40, 0), FLAT],
  ['clip', 'brainImageSmooth.vtk', '', plane(140, 20, 0), EXACT],
])('%s of %s %s with %j agrees with VTK', ([filter, file, ...rest], context) =>
  expectAgreement(context, [filter, inCorpus(context, file), ...rest]),
);

test.for([
  ['clip', 'StructuredGrid.vts', 'Density', { value: 0.3 }],
  ['slice', 'PentaHexa.vtk', '', plane(0.1, 0.2, 0.1)],
])(
  '%s of %s is exactly as in VTK once the cells are tetrahedra',
  async ([filter, file, ...rest], context) => {
    const mesh = await meshwright.readDataSet(inCorpus(context, file));
    const input = await saved(await meshwright.tetrahedralize(mesh), 'tetrahedra.vtu');
    await expectAgreement(context, [filter, input, ...rest, EXACT]);
  },
);

/** The same trilinear cells and point `field`, with each cell cut into `parts` along each axis. */
async function refined({ cells: { dimensions }, points }, field, parts) {
  const finer = dimensions.map((count) => parts * (count - 1) + 1);
  const places = meshwright.uniformGrid({ dimensions: finer, spacing: Array(3).fill(1 / parts) });
  const indices = meshwright.uniformGrid({
    dimensions,
    fields: [field, meshwright.pointField('position', points)],
  });
  const sampled = await meshwright.probe(indices, { points: [...places.points].flat() });
  return meshwright.curvilinearGrid({
    dimensions: finer,
    points: sampled.requireField('position').values,
    fields: [sampled.requireField(field.name)],
  });
}

test("a curved clip nears VTK's with the square of the cells' size", async (context) => {
  const grid = await meshwright.readDataSet(inCorpus(context, 'StructuredGrid.vts'));
  const input = await saved(await refined(grid, grid.requireField('Density'), 4), 'finer.vts');
  const limits = { ...CURVED, tolerance: CURVED.tolerance / 4 ** 2 };
  await expectAgreement(context, ['clip', input, 'Density', { value: 0.3 }, limits]);
});
