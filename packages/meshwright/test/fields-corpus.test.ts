import { join } from 'node:path';
import { needCorpus, needPython, runPython } from '@meshwright/testing';
import { expect, test } from 'vitest';
import {
  cellAverage,
  cellMeasures,
  gradient,
  integrate,
  pointAverage,
  readDataSet,
} from '../src/node.js';

const script = new URL('compare_fields.py', import.meta.url).pathname;

/** As a share of the largest value: what storing results as float32 costs. */
const ROUNDING = 1e-6;

// VTK measures and integrates over simplices cut from each cell, and we over its own shape functions.
// These agree only on simplices and where cells are boxes and fields linear, so the others have more room.
test.for([
  ['post.vtk', 'Pressure', {}],
  ['RectGrid2.vtk', 'vectors', {}],
  ['office.binary.vtk', 'vectors', { integral: 5e-3 }],
  ['disk_out_ref_surface.vtp', 'V', { integral: 1e-3 }],
  ['StructuredGrid.vts', 'Momentum', { integral: 1e-3, measure: 5e-2 }],
])(
  '%s has the averages, gradients, measures and integrals that VTK finds',
  { timeout: 60_000 },
  async ([file, field, tolerances], context) => {
    const path = join(needCorpus(context), 'vtk', file);
    const expected = runPython(needPython(context, 'vtkmodules'), script, path, field);
    const mesh = await readDataSet(path);
    const isFlow = 'vorticity' in expected;

    let data = await gradient(mesh, {
      field,
      divergence: isFlow,
      vorticity: isFlow,
      qCriterion: isFlow,
    });
    data = await cellAverage(await cellMeasures(data), { field, output: 'cellAverage' });
    data = await pointAverage(data, { field: 'cellAverage', output: 'pointAverage' });
    data = data.withField({ ...(await integrate(mesh, { field })).field(field), name: 'integral' });

    for (const [name, numbers] of Object.entries(expected)) {
      const ours = data.requireField(name).values.toTypedArray();
      const largest = (values) => values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
      expect(ours.length, name).toBe(numbers.length);
      expect(largest(numbers.map((x, n) => x - ours[n])) / largest(numbers), name).toBeLessThan(
        tolerances[name] ?? ROUNDING,
      );
    }
  },
);
