import { execSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';

test('the demo draws the Mandelbrot set, and finds its known area', () => {
  const cwd = join(import.meta.dirname, '..');
  const lines = execSync('npm start --silent', { cwd, encoding: 'utf8' }).split('\n');
  const picture = lines.slice(0, 29);
  // The set meets the real axis from −2 to 1/4, which is 62 of the 72 columns.
  expect(picture[14]).toMatch(/^@{62}[^@]{10}$/);
  expect(picture).toEqual(picture.toReversed());
  expect(Number(/about (\d\.\d+)/.exec(lines[29])[1])).toBeCloseTo(1.5066, 1);
});
