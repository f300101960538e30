import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { axesOf, uniformLayoutOf } from '@meshwright/arrays';
import { countShapes, Shape } from '@meshwright/cells';
import { boundsOf, fieldRange } from '@meshwright/dataset';
import { needCorpus, needPython, runPython, temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { describeData, describeWithVtk, script } from './descriptions.js';
import { collectWarnings, read } from './reading.js';

/** VTK calls the cells of a grid pixels and voxels, and numbers their corners in another order. */
const GRID_SHAPES = { [Shape.pixel]: Shape.quad, [Shape.voxel]: Shape.hexahedron };

function asGridCell({ shape, pointIds }) {
  if (!GRID_SHAPES[shape]) return { shape, pointIds };
  return {
    shape: GRID_SHAPES[shape],
    pointIds: pointIds.map((_, i) => pointIds[i ^ ((i >> 1) & 1)]),
  };
}

function expectClose(found, expected, label) {
  expect(Math.abs(found - expected), label).toBeLessThanOrEqual(1e-9 * (1 + Math.abs(expected)));
}

test('every legacy file of the corpus holds what VTK finds in it', async (context) => {
  const folder = join(needCorpus(context), 'vtk');
  const answers = Object.entries(JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8')));
  const legacy = answers.filter(([name]) => name.endsWith('.vtk'));
  expect(legacy).not.toHaveLength(0);
  collectWarnings();
  for (const [name, expected] of legacy) {
    const data = await read(readFileSync(join(folder, name)));
    expect([data.pointCount, data.cellCount], name).toEqual([expected.points, expected.cells]);
    const shapes = Object.entries(expected.vtkCellTypes).map(([id, count]) => [
      (data.cells.kind === 'structured' && GRID_SHAPES[id]) || Number(id),
      count,
    ]);
    expect(countShapes(data.cells), name).toEqual(new Map(shapes));
    boundsOf(data)
      .flatMap(({ min, max }) => [min, max])
      .forEach((bound, i) => expectClose(bound, expected.bounds[i], `${name}: bounds`));
    for (const field of expected.fields) {
      const label = `${name}: ${field.name}`;
      const { values } = data.requireField(field.name, field.association);
      const { min, max } = fieldRange(data, field.name, field.association);
      expect([values.type.width, min, max], label).toEqual([
        field.components,
        field.min,
        field.max,
      ]);
      const sum = [...values.toTypedArray()].reduce((total, value) => total + Number(value), 0);
      expectClose(sum, field.sum, label);
    }
  }
});

test('each kind of data set, version and encoding reads as it does in VTK', async (context) => {
  const python = needPython(context, 'vtkmodules');
  const paths = runPython(python, script('write_legacy.py'), temporaryFolder());
  const descriptions = describeWithVtk(python, paths);
  const warnings = collectWarnings();
  for (const [index, path] of paths.entries()) {
    const [name, expected] = [basename(path), descriptions[index]];
    const data = await read(readFileSync(path));
    if (data.cells.kind === 'structured') expected.cells = expected.cells.map(asGridCell);
    expect(describeData(data), name).toEqual(expected);
    expect(data.cells.kind === 'structured', name).toBe(/uniform|linear/.test(name));
    expect(axesOf(data.points) !== undefined, name).toBe(/uniform|rectilinear/.test(name));
    expect(uniformLayoutOf(data.points) !== undefined, name).toBe(/uniform/.test(name));

    if (data.pointCount === 0) continue;
    const chosen = await read(readFileSync(path), { fields: ['Double'] });
    expect(describeData(chosen).fields, name).toEqual({
      'point Double': expected.fields['point Double'],
      'cell Double': expected.fields['cell Double'],
    });
  }
  expect(warnings).toContainEqual(
    expect.stringMatching(/string.*point field "labels" is left out/),
  );
});
