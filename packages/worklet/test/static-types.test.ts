import { join } from 'node:path';
import { typeErrorsIn } from '@meshwright/testing/type-errors';
import { expect, test } from 'vitest';

test('right arguments compile, and each wrong one does not', () => {
  expect(typeErrorsIn(join(import.meta.dirname, 'static-types.ts'))).toEqual([]);
});
