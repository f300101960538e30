import { countShapes, Shape } from '@meshwright/cells';
import { needPython, runPython, temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { describeData, script } from './descriptions.js';
import { load } from './reading.js';

const writeWith = (context, program) =>
  runPython(
    needPython(context, program),
    script('write_with_others.py'),
    program,
    temporaryFolder(),
  );

test("meshio's files hold the mesh that it was given", async (context) => {
  const { paths, ...expected } = writeWith(context, 'meshio');
  expect(paths).toHaveLength(11);
  for (const path of paths) {
    const [data] = await load(path);
    expect(describeData(data), path).toEqual({ ...expected, complaints: '' });
  }
});

test("Gmsh's quadratic tetrahedra fill its box", async (context) => {
  const { paths, pointCount, cellCount } = writeWith(context, 'gmsh');
  for (const path of paths) {
    const [data] = await load(path);
    expect(data.pointCount).toBe(pointCount);
    expect(countShapes(data.cells)).toEqual(new Map([[Shape.quadraticTetrahedron, cellCount]]));
    let volume = 0;
    for (const { pointIds } of describeData(data).cells) {
      const [origin, ...others] = pointIds.map((id) => data.points.get(id));
      const [a, b, c, middle] = others.map((point) => point.map((x, i) => x - origin[i]));
      for (const i of [0, 1, 2]) {
        volume += (a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])) / 6;
        expect(middle[i]).toBeCloseTo(a[i] / 2, 9);
      }
    }
    expect(volume).toBeCloseTo(1 * 2 * 3, 9);
  }
});
