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
];
