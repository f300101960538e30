import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { needPython, temporaryFolder } from '@meshwright/testing';
import { readDataSet, uniformGrid, write } from 'meshwright';
import { expect, test } from 'vitest';
import { allAgree } from '../src/method.js';
import { parseOptions } from '../src/options.js';
import { wholeJobReport } from '../src/reports/whole-jobs.js';
import { outcomeOf } from '../src/runners/meshwright.js';
import { candidatesIn, describePeers, vtkOf } from '../src/vtk.js';
import { scriptFor } from '../src/whole-jobs/script.js';
import { outerFaces } from '../src/workloads/filters.js';

const outcome = { points: 10, cells: 16, measure: 100, sum: 0 };
const finish = (name, ...seconds) => ({ name, seconds, outcome });

test('"jobs" picks the eight whole jobs and nothing else', () => {
  const { wholeJobs, workloads, studies } = parseOptions(['jobs']);
  expect([wholeJobs.length, workloads, studies]).toEqual([8, [], []]);
});

test('each job is set against its own fastest peer', () => {
  const lines = wholeJobReport([
    { job: 'a', ours: finish('M', 9, 8), peers: [finish('old', 3, 1), finish('new', 2, 2)] },
    { job: 'b', ours: finish('M', 1, 2), peers: [finish('old', 5), finish('new', 2, 3)] },
  ]).map((line) => line.replace(/ +/g, ' '));
  expect(lines).toContain('| a | 8.000 | old | 1.000 | 8.00 |');
  expect(lines).toContain('| b | 1.000 | new | 2.000 | 0.50 |');
  expect(lines).toContain('Geometric mean of the 2 ratios: 2.00. Median: 4.25. Greatest: 8.00.');
});

test('a peer whose result differs is reported, though it is not the fastest', () => {
  const odd = { ...finish('odd', 7), outcome: { ...outcome, points: 12 } };
  const raceWith = (peer) => [{ job: 'a', ours: finish('M', 1), peers: [finish('old', 1), peer] }];
  expect(wholeJobReport(raceWith(odd)).join()).toContain('DIFFERS: points 12 against 10');
  expect(allAgree(raceWith(odd))).toBe(false);
  expect(allAgree(raceWith({ ...odd, tolerances: { measure: 0 } }))).toBe(true);
});

test('a VTK runs only the filters that it has, and a lone one is said to be so', () => {
  const filters = candidatesIn({ modules: { vtkGeometryFilter: 'geometry' } }, outerFaces);
  expect(filters.map(({ filter }) => filter)).toEqual([
    'vtkDataSetSurfaceFilter',
    'vtkGeometryFilter',
  ]);
  expect(describePeers([{ name: 'VTK 1' }])).toContain('Only VTK 1 was found');
  expect(describePeers([{ name: 'VTK 1' }, { name: 'VTK 2' }])).toContain('of VTK 1 and VTK 2');
});

test('the script imports only its own classes, and VTK runs it', async (context) => {
  const python = needPython(context, 'vtkmodules');
  const folder = temporaryFolder();
  const [input, output] = [join(folder, 'a "box".vti'), join(folder, 'faces.vtp')];
  await write(uniformGrid({ dimensions: [2, 3, 4] }), input);
  const script = scriptFor(vtkOf(python), input, outerFaces.vtk, output);
  expect(script.match(/.*import.*/g)).toEqual([
    'from vtkmodules.vtkIOXML import vtkXMLImageDataReader',
    'from vtkmodules.vtkFiltersGeometry import vtkDataSetSurfaceFilter',
    'from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter',
  ]);
  execFileSync(python, ['-c', script]);
  expect(readFileSync(output, 'latin1')).toContain('encoding="raw"');
  expect(readFileSync(output, 'latin1')).not.toContain('compressor');
  expect((await outcomeOf(await readDataSet(output))).measure).toBeCloseTo(2 * (2 + 3 + 6));
});
