import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { read } from 'meshwright';
import { expect, test } from 'vitest';
import { demo } from '../src/demo.js';

test('the demo says where its files are, and the command that it prints gives the same surface', async () => {
  const folder = temporaryFolder();
  const lines = [];
  await demo(folder, (line) => lines.push(line.trim()));

  const [input, output] = ['gyroid.root', 'gyroid-contour.vtp'].map((name) => join(folder, name));
  expect(lines).toEqual(expect.arrayContaining([input, output]));
  expect(lines.at(-1)).toBe(`npx meshwright view ${output}`);
  const mesh = await read(input);
  expect([mesh.partitions.length, mesh.cellCount]).toEqual([3 ** 3, 127 ** 3]);

  const surface = readFileSync(output);
  expect(surface.toString('latin1', 0, 1000)).toMatch(/NumberOfPolys="[1-9]/);
  rmSync(output);
  const [npx, name, ...words] = lines.at(-3).replaceAll(folder, '.').split(' ');
  expect([npx, name]).toEqual(['npx', 'meshwright']);
  const bin = join(import.meta.dirname, '../../cli/bin/meshwright.js');
  execFileSync(process.execPath, [bin, ...words], { cwd: folder });
  expect(readFileSync(output).equals(surface)).toBe(true);
});
