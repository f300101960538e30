import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { countShapes } from '@meshwright/cells';
import { boundsOf, fieldRange, appendPartitions } from '@meshwright/dataset';
import { needCorpus, needPython, runPython, temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { GRID_SHAPES, script } from './descriptions.js';
import { collectWarnings, load, save } from './reading.js';

function answers(context) {
  const folder = join(needCorpus(context), 'vtk');
  const all = Object.entries(JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8')));
  expect(all).not.toHaveLength(0);
  collectWarnings();
  return all.map(([name, expected]) => ({ name, path: join(folder, name), expected }));
}

function expectClose(found, expected, label) {
  expect(Math.abs(found - expected), label).toBeLessThanOrEqual(1e-9 * (1 + Math.abs(expected)));
}

test('every file of the corpus holds what VTK finds in it', async (context) => {
  for (const { name, path, expected } of answers(context)) {
    const data = appendPartitions(await load(path));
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
      let sum = 0;
      for (const value of values.toTypedArray()) sum += Number(value);
      expectClose(sum, field.sum, label);
    }
  }
});

test('VTK finds the same points, cells and fields in our conversions of each', async (context) => {
  const [python, folder] = [needPython(context, 'vtkmodules'), temporaryFolder()];
  const pairs = [];
  for (const { name, path } of answers(context)) {
    const data = await load(path);
    const isGrid = data.partitions[0].cells.kind === 'structured';
    const forms = { vtk: {}, [isGrid ? 'vtm' : 'vtu']: { compression: 'zlib' } };
    for (const [extension, options] of Object.entries(forms)) {
      pairs.push(path, await save(data, join(folder, `${name}.${extension}`), options));
    }
  }
  expect(runPython(python, script('compare.py'), ...pairs)).toEqual([]);
});
