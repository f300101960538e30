import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { axesOf, uniformLayoutOf } from '@meshwright/arrays';
import { needPython, runPython, temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { asGrid, describeData, describeWithVtk, script } from './descriptions.js';
import { collectWarnings, read } from './reading.js';

test('each kind of data set, version and encoding reads as it does in VTK', async (context) => {
  const python = needPython(context, 'vtkmodules');
  const paths = runPython(python, script('write_legacy.py'), temporaryFolder());
  const descriptions = describeWithVtk(python, paths);
  const warnings = collectWarnings();
  for (const [index, path] of paths.entries()) {
    const [name, expected] = [basename(path), descriptions[index]];
    const data = await read(readFileSync(path));
    const isGrid = data.cells.kind === 'structured';
    expect(describeData(data), name).toEqual(isGrid ? asGrid(expected) : expected);
    expect(isGrid, name).toBe(/uniform|linear/.test(name));
    expect(axesOf(data.points) !== undefined, name).toBe(/uniform|rectilinear/.test(name));
    expect(uniformLayoutOf(data.points) !== undefined, name).toBe(/uniform/.test(name));

    if (data.pointCount === 0) continue;
    const chosen = await read(readFileSync(path), { fields: ['Double'] });
    expect(describeData(chosen).fields, name).toEqual({
      'point Double': expected.fields['point Double'],
      'cell Double': expected.fields['cell Double'],
    });
  }
  expect(warnings).toEqual([]);
});
