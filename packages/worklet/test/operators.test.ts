import { wrapArray } from '@meshwright/arrays';
import { expect, test } from 'vitest';
import { reduce, scanInclusive } from '../src/index.js';

test.for(['max', { combine: Math.max, identity: 0 }])(
  'an operator in place of the options is refused (%#)',
  async (operator) => {
    const values = wrapArray(Float64Array.of(3, 1, 2));
    await expect(reduce(values, operator)).rejects.toThrow('as an option');
    await expect(scanInclusive(values, operator)).rejects.toThrow('as an option');
  },
);
