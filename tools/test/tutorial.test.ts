import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { typeErrorsIn } from '@meshwright/testing/type-errors';
import { expect, test } from 'vitest';
import { examplesIn, withAssertions } from './examples.js';

test('the tutorial compiles, runs under tsx, and gives the values that it shows', () => {
  const cwd = temporaryFolder();
  const file = join(cwd, 'tutorial.mts');
  symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'), 'junction');
  writeFileSync(file, withAssertions(examplesIn('docs/tutorial.md', 'ts').join('\n')));
  expect(readFileSync(file, 'utf8').match(/assert\.deepEqual/g)).toHaveLength(3);
  expect(typeErrorsIn(file)).toEqual([]);
  execFileSync(process.execPath, ['--conditions=@meshwright/source', '--import=tsx', file], {
    cwd,
  });
  expect(existsSync(join(cwd, 'sphere.vtp'))).toBe(true);
});
