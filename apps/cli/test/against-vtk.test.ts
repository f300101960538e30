import { join } from 'node:path';
import { needCorpus, needPython, runPython, temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { meshwright } from './command.js';

const script = join(import.meta.dirname, 'compare_contour.py');

test.for([
  ['vtk/ironProt.vtk', 'scalars', '97.5'],
  ['vtk/post.vtk', 'Pressure', '0.83'],
  ['blueprint/examples/braid_3d_tets_hdf5.root', 'braid', '1.3'],
  ['blueprint/index/three_files_yaml.root', 'dist', '0.4'],
])("the contour of %s is VTK's", async ([file, field, level], context) => {
  const input = join(needCorpus(context), file);
  const python = needPython(context, file.includes('hdf5') ? 'vtkmodules, h5py' : 'vtkmodules');
  const output = join(temporaryFolder(), 'contour.vtp');
  const step = ['contour', `field=${field}`, `values=${level}`];
  const ran = await meshwright(['run', input, ...step, '--device', 'threads', '-o', output]);
  expect(ran).toEqual({ status: 0, stdout: '', stderr: '' });

  const { ours, theirs, gap } = runPython(python, script, input, field, level, output);
  expect(theirs.points).toBeGreaterThan(0);
  expect(ours.points).toBe(theirs.points);
  expect(gap).toBeLessThan(1e-6);
  expect(Math.abs(ours.measure / theirs.measure - 1)).toBeLessThan(0.02);
  expect(ours.fields).toEqual(expect.arrayContaining(theirs.fields));
});
