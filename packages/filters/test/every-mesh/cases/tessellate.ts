import { expect } from 'vitest';
import { tessellate } from '../../../src/index.js';

export default [
  {
    filter: tessellate,
    check(output, input) {
      expect(output.cells).toBe(input.cells);
      expect(output.points).toBe(input.points);
      expect(output.fields).toEqual(input.fields);
    },
  },
];
