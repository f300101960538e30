import { fileURLToPath } from 'node:url';
import { wrapArray } from '@meshwright/arrays';
import { shapeInfo } from '@meshwright/cells';
import { cellField, unstructuredMesh } from '@meshwright/dataset';
import { needPython, runPython } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { toGenericMesh } from '../src/index.js';

function cellOf({ shape, points, degrees }) {
  const size = points.length / 3;
  return toGenericMesh(
    unstructuredMesh({
      points: Float64Array.from(points),
      shapes: [shape],
      offsets: [0, size],
      connectivity: Array.from({ length: size }, (_, n) => n),
      fields: degrees
        ? [cellField('HigherOrderDegrees', wrapArray(Float64Array.from(degrees), 3))]
        : [],
    }),
  ).cell(0);
}

test('quadratic, Lagrange and Bézier cells are evaluated as VTK does', (context) => {
  const cells = runPython(
    needPython(context, 'vtkmodules'),
    fileURLToPath(new URL('vtk_cells.py', import.meta.url)),
  );
  const wrong = cells.filter((given) => {
    const cell = cellOf(given);
    return given.samples.some(({ at, position }) =>
      cell.position(at).some((x, c) => !(Math.abs(x - position[c]) < 1e-10)),
    );
  });
  expect(cells.length).toBeGreaterThan(90);
  expect(
    wrong.map(({ shape, points }) => `${shapeInfo(shape).name} of ${points.length / 3}`),
  ).toEqual([]);
});

test('a number of points that fits no order is an error', () => {
  expect(() => cellOf({ shape: 70, points: new Array(36).fill(0) })).toThrow(
    /lagrange-quad of 12 points.*HigherOrderDegrees/,
  );
});
