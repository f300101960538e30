import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { expect, test, vi } from 'vitest';
import { meshwright, writeSquares } from './command.js';

/** What the command's pipelines gave. */
const results = vi.hoisted(() => []);
vi.mock('meshwright', async (original) => {
  const library = await original();
  const runPipeline = async (...args) => {
    results.push(await library.runPipeline(...args));
    return results.at(-1);
  };
  return { ...library, runPipeline };
});

test.for([
  ['', '--seams keep', 'keep'],
  ['', '--seams join', 'join'],
  ['seams: keep', '', 'keep'],
  ['seams: join', '', 'join'],
  ['seams: keep', '--seams join', 'join'],
])('with "%s" in the file and the flags "%s", the seams are %s', async ([entry, flags, seams]) => {
  const folder = temporaryFolder();
  const steps = join(folder, 'steps.yaml');
  writeFileSync(steps, `${entry}\nsteps: [triangulate]`);
  const words = ['run', writeSquares(folder), '--pipeline', steps, ...(flags.match(/\S+/g) ?? [])];
  expect(await meshwright(words)).toMatchObject({ status: 0, stderr: '' });
  expect((await results.pop().collect()).seams).toBe(seams);
});
