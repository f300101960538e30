import { join } from 'node:path';
import { needCorpus, needPython, runPython, temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import * as meshwright from '../src/node.js';

const script = join(import.meta.dirname, 'compare_cuts.py');
const plane = (...origin) => ({ origin, normal: [1, 0.4, 0.3] });

// Simplices, and planes through flat faces, leave no choice, so only rounding differs. A curved cut
// through a hexahedron can be spanned in several ways, and each program adds its own inner points.
// `tolerance` is relative, for the measure and the field's integral; `found` is the share of common points.
const EXACT = { tolerance: 1e-6, found: 1 };
const FLAT = { tolerance: 1e-6, found: 0.8 };
const CURVED = { tolerance: 0.02, found: 0.8 };

test.for([
  ['clip', 'post.vtk', 'Pressure', { value: 0.83 }, EXACT],
  ['clip', 'post.vtk', 'Pressure', { value: 0.83, invert: true }, EXACT],
  ['isoVolume', 'post.vtk', 'Pressure', { min: 0.71, max: 0.93 }, EXACT],
  ['slice', 'post.vtk', 'Pressure', plane(0.1, 0.2, 0.5), EXACT],
  ['extractRegion', 'post.vtk', 'Pressure', plane(0.1, 0.2, 0.5), EXACT],
  ['clip', 'StructuredGrid.vts', 'Density', { value: 0.3 }, CURVED],
  ['clip', 'office.binary.vtk', '', plane(2.1, 2.2, 1.3), FLAT],
  ['slice', 'RectGrid2.vtk', '', plane(0.1, 0.2, 0.4), EXACT],
  ['slice', 'PentaHexa.vtk', '', plane(0.1, 0.2, 0.1), CURVED],
  ['clip', 'polyhedron2pieces.vtu', '', plane(0.4, 1.3, 0.9), FLAT],
  ['clip', 'usa.vtk', '', plane(-100, 40, 0), FLAT],
  ['clip', 'brainImageSmooth.vtk', '', plane(140, 20, 0), EXACT],
])('%s of %s %s with %j agrees with VTK', async ([filter, file, field, given, limits], context) => {
  const input = join(needCorpus(context), 'vtk', file);
  const python = needPython(context, 'vtkmodules');
  const output = join(temporaryFolder(), 'cut.vtu');
  const options = given.normal ? given : { field, ...given };
  await meshwright.write(
    await meshwright[filter](await meshwright.readDataSet(input), options),
    output,
  );

  const { ours, theirs, found } = runPython(
    python,
    script,
    input,
    JSON.stringify({ filter, field, ...given }),
    output,
  );
  expect(theirs.measure).toBeGreaterThan(0);
  for (const sum of ['measure', 'integral'])
    expect(Math.abs(ours[sum] - theirs[sum])).toBeLessThanOrEqual(
      limits.tolerance * Math.abs(theirs[sum]),
    );
  expect(found).toBeGreaterThanOrEqual(limits.found);
});
