import { Shape } from '@meshwright/cells';
import { extrudedMesh, uniformGrid } from '@meshwright/dataset';
import { describe, expect, test } from 'vitest';
import { clip, tetrahedralize } from '../src/index.js';
import { cellsOf, cross, dot, minus } from './meshes.js';

describe("a wedge's first triangle faces its second", () => {
  const plane = { origin: [0.4, 0.4, 0.4], normal: [1, 0.4, 0.3] };
  const ring = extrudedMesh({
    points: [1, 0, 1, 1, 2, 0],
    connectivity: [0, 1, 2],
    planeCount: 16,
  });
  const mirrored = uniformGrid({ dimensions: [5, 5, 5], spacing: [0.25, 0.25, -0.25] });

  test.for([
    ['an extrusion of clockwise triangles', () => ring],
    ['a clip of wedges, whole or cut', () => clip(ring, plane)],
    ['a clip of tetrahedra', async () => clip(await tetrahedralize(mirrored), plane)],
    ['a clip of left-handed hexahedra', () => clip(mirrored, plane)],
  ])('in %s', async ([, make]) => {
    const mesh = await make();
    const wedges = cellsOf(mesh).filter(({ shape }) => shape === Shape.wedge);
    expect(wedges.length).toBeGreaterThan(0);
    for (const { pointIds } of wedges) {
      const [a, b, c, above] = pointIds.map((id) => mesh.points.get(id));
      expect(dot(cross(minus(b, a), minus(c, a)), minus(above, a))).toBeGreaterThan(0);
    }
  });
});
