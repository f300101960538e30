import { expect } from 'vitest';
import { contour } from '../../../src/index.js';
import { dot } from '../../meshes.js';
import { SLOPE } from '../zoo.js';

export default [
  {
    filter: contour,
    options: { field: 'linear', values: 1.61 },
    check(output, input) {
      expect(output.cellCount > 0).toBe(input.cellCount > 0);
      for (const point of output.points) expect(dot(point, SLOPE)).toBeCloseTo(1.61, 10);
    },
  },
  {
    filter: contour,
    label: 'with normals',
    options: { field: 'linear', values: [1.61, 2.07], normals: true, fieldsToPass: 'none' },
    check(output, _, { dimension }) {
      // Against the slope, or the part of it that lies within the mesh.
      const slope = SLOPE.map((part, axis) => (axis < dimension ? part : 0));
      const expected = slope.map((part) => expect.closeTo(-part / Math.hypot(...slope), 6));
      expect([...output.fieldWithRole('normals').values]).toEqual(
        [...output.points].map(() => expected),
      );
    },
  },
];
