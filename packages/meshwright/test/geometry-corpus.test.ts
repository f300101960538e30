// The extraction and geometry filters beside VTK's, on files that VTK wrote. Counts are equal.
// Bounds and the sums of point fields agree to 1e-6. So do measures, but for warped quads and
// hexahedra, whose size depends on how they are cut: a case that has them gives its own tolerance.
import { join } from 'node:path';
import { boundsOf, fieldRange, uniformGrid } from '@meshwright/dataset';
import * as filters from '@meshwright/filters';
import { memoryStore } from '@meshwright/io';
import { needCorpus, needPython, runPython } from '@meshwright/testing';
import { expect, test } from 'vitest';
import {
  expectClosed,
  expectNear,
  simplexMeasures,
  total,
} from '../../filters/test/geometry-checks.js';
import { readDataSet, write } from '../src/files/node.js';

const CASES = [
  ['post.vtk', 'threshold', { field: 'Pressure', min: 0.7, max: 1 }],
  ['post.vtk', 'threshold', { field: 'Pressure', min: 1.2, max: 2, any: true }],
  ['post.vtk', 'externalFaces', {}],
  ['office.binary.vtk', 'extractEdges', {}],
  ['AngularSector.vtk', 'externalFaces', {}],
  ['polyhedron2pieces.vtu', 'externalFaces', {}],
  ['can.vtu', 'externalFaces', {}, 5e-3],
  ['can.vtu', 'connectedComponents', {}, 0.05],
  ['brainImageSmooth.vtk', 'connectedComponents', {}],
  ['StructuredGrid.vts', 'externalFaces', {}, 1e-3],
  ['StructuredGrid.vts', 'tetrahedralize', {}, 1e-3],
  [
    'office.binary.vtk',
    'extractStructured',
    { min: [1, 2, 3], max: [17, 14, 12], stride: [2, 3, 1] },
  ],
  ['office.binary.vtk', 'tetrahedralize', {}],
  ['can.vtu', 'warpByVector', { field: 'DISPL', scale: -1 }],
  ['brainImageSmooth.vtk', 'triangulate', {}],
  // VTK keeps the values of the point that is used first, and shortens strips with a repeated point.
  ['brainImageSmooth.vtk', 'cleanGrid', { fieldsToPass: 'none' }, 1e-3],
  ['usa.vtk', 'triangulate', {}],
  ['cow.vtp', 'extractEdges', {}],
  ['disk_out_ref_surface.vtp', 'surfaceNormals', {}],
];

let answers;
function answerOfVtk(context, index) {
  const jobs = CASES.map(([file, name, options]) => [
    join(needCorpus(context), 'vtk', file),
    name,
    options,
  ]);
  answers ??= runPython(
    needPython(context, 'vtkmodules'),
    join(import.meta.dirname, 'compare_geometry.py'),
    JSON.stringify(jobs),
  );
  return [jobs[index][0], answers[index]];
}

const expectShare = (actual, expected, tolerance, label) =>
  expect
    .soft(Math.abs(actual - expected), label)
    .toBeLessThanOrEqual(tolerance * Math.abs(expected));

test.for(CASES.map((each, index) => [...each, index]))(
  '%s: %s agrees with VTK',
  { timeout: 60_000 },
  async ([, name, options, ...rest], context) => {
    const [index, tolerance = 1e-6] = rest.toReversed();
    const [path, vtk] = answerOfVtk(context, index);
    const output = await filters[name](await readDataSet(path), options);

    expect.soft(output.pointCount).toBe(vtk.points);
    // VTK cuts a hexahedron into five tetrahedra where it can.
    if (name !== 'tetrahedralize') expect.soft(output.cellCount).toBe(vtk.cells);
    expectNear(
      boundsOf(output).flatMap(({ min, max }) => [min, max]),
      vtk.bounds,
      1e-6 * Math.max(...vtk.bounds.map(Math.abs)),
    );
    expectShare(
      total(simplexMeasures(await filters.tetrahedralize(output))),
      vtk.measure,
      tolerance,
      'measure',
    );
    for (const { name: field, association, values } of output.fields) {
      if (association === 'point' && field in vtk.pointSums)
        expectShare(total([...values].flat().map(Number)), vtk.pointSums[field], 1e-6, field);
    }
    if (name === 'surfaceNormals')
      expectNear([...output.field('normals').values], vtk.normals, 1e-4);
    if (name === 'connectedComponents')
      expect(fieldRange(output, 'component').max + 1).toBe(vtk.regions);
  },
);

// VTK leaves the collapsed faces at the centre unmatched, so Euler's formula decides here.
test('the surface of a ball of prisms is a sphere', async (context) => {
  const ball = await readDataSet(join(needCorpus(context), 'vtk', 'PentaHexa.vtk'));
  const surface = await filters.externalFaces(ball);
  expectClosed(surface);
  expect(
    surface.pointCount - (await filters.extractEdges(surface)).cellCount + surface.cellCount,
  ).toBe(2);
});

test('solids are written to glTF as their surface', async () => {
  const store = memoryStore();
  await write(uniformGrid({ dimensions: [3, 3, 3] }), 'cube.glb', { store });
  const bytes = Buffer.from(store.files.get('cube.glb'));
  const { meshes, accessors } = JSON.parse(bytes.toString('utf8', 20, 20 + bytes.readUInt32LE(12)));
  expect(accessors[meshes[0].primitives[0].indices].count).toBe(6 * 4 * 2 * 3);
});
