import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { wrapArray } from '@meshwright/arrays';
import { Shape } from '@meshwright/cells';
import { cellField, unstructuredMesh } from '@meshwright/dataset';
import { needPython, temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { describeData, describeWithVtk } from './descriptions.js';
import { load, save } from './reading.js';

const range = (length) => Array.from({ length }, (_, i) => i);
const cellsIn = async (path, options) =>
  describeData((await load(path, options)).partitions[0]).cells;

/** Two cells that each list all `size` points in order. */
const hexahedra = (shapes, size, fields = []) =>
  unstructuredMesh({
    points: range(3 * size),
    shapes,
    offsets: [0, size, 2 * size],
    connectivity: [...range(size), ...range(size)],
    fields,
  });

function fileOf(version, shapes) {
  const ids = range(64).join(' ');
  const cells =
    version < 5
      ? `2 130\n64 ${ids}\n64 ${ids}`
      : `3 128\nOFFSETS vtktypeint64\n0 64 128\nCONNECTIVITY vtktypeint64\n${ids} ${ids}`;
  const path = join(temporaryFolder(), 'in.vtk');
  writeFileSync(
    path,
    `# vtk DataFile Version ${version}\ntitle\nASCII\nDATASET UNSTRUCTURED_GRID
POINTS 64 float\n${range(192).join(' ')}\nCELLS ${cells}\nCELL_TYPES 2\n${shapes.join(' ')}\n`,
  );
  return path;
}

const { lagrangeHexahedron, bezierHexahedron } = Shape;

test.for([
  [lagrangeHexahedron, lagrangeHexahedron],
  [lagrangeHexahedron, bezierHexahedron],
])('cells of types %i and %i are read and written as VTK numbers them', async (shapes, context) => {
  const python = needPython(context, 'vtkmodules');
  const mesh = hexahedra(shapes, 64);
  const paths = ['2.0', '4.2', '5.0', '5.1'].map((version) => fileOf(version, shapes));
  for (const legacyVersion of ['4.2', '5.1'])
    paths.push(await save(mesh, join(temporaryFolder(), 'out.vtk'), { legacyVersion }));

  const theirs = describeWithVtk(python, paths).map(({ cells }) => cells);
  const { cells } = describeData(mesh);
  expect(theirs[2]).not.toEqual(cells);
  expect(theirs.slice(3)).toEqual([cells, cells, cells]);
  for (const [n, path] of paths.entries()) expect(await cellsIn(path)).toEqual(theirs[n]);
});

test('hexahedra of unequal degrees come back from version 4.2 as they were', async () => {
  const degrees = cellField('HigherOrderDegrees', wrapArray(Float32Array.of(1, 2, 4, 4, 1, 2), 3));
  const mesh = hexahedra([lagrangeHexahedron, bezierHexahedron], 2 * 3 * 5, [degrees]);
  const path = await save(mesh, join(temporaryFolder(), 'out.vtk'));
  expect(await cellsIn(path, { fields: [] })).toEqual(describeData(mesh).cells);
});
