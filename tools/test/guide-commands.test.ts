// The guides show commands for files of the reader's own. Here they run on files of those names.
import { execSync } from 'node:child_process';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { mpirun, needMpi, temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import {
  PartitionedDataSet,
  pointField,
  uniformGrid,
  write,
  writeSeries,
} from '../../packages/meshwright/src/node.js';
import { examplesIn } from './examples.js';

const COMMAND = resolve('apps/cli/bin/meshwright.js');

function block(left, time = 0) {
  const grid = uniformGrid({
    dimensions: [5, 9, 9],
    origin: [left, -2, -2],
    spacing: [0.5, 0.5, 0.5],
  });
  const field = (name, valueAt) =>
    pointField(
      name,
      [...grid.points].map((point) => valueAt(...point)),
    );
  const fields = [
    field('energy', (x, y, z) => x + y + z),
    field('mass density', (x, y, z) => x * x + y * y + z * z),
    field('heat', (x) => 300.5 + x),
    field('velocity', (x, y) => [-y, x, 0.1]),
  ];
  return grid.with({ fields, metadata: { time } });
}

async function folderWithInputs() {
  const cwd = temporaryFolder();
  const runAt = (time) => new PartitionedDataSet([block(-2, time), block(0, time)]);
  for (const name of ['sim.root', 'sim.vtk', 'laghos.root']) await write(runAt(0), join(cwd, name));
  await writeSeries([0, 1].map(runAt), join(cwd, 'run.pvd'));
  return cwd;
}

function expectOutputOf(line, cwd) {
  const [, output] = / -o (\S+)/.exec(line) ?? [];
  if (output) expect(statSync(join(cwd, output)).size).toBeGreaterThan(0);
}

const lines = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .flatMap((name) => examplesIn(`docs/${name}`, 'sh'))
  .flatMap((code) => code.split('\n'));

test.for(lines.filter((line) => /^(\w+=\S+ )*meshwright /.test(line)))('%s', async (line) => {
  const cwd = await folderWithInputs();
  execSync(line.replace('meshwright ', `"${process.execPath}" "${COMMAND}" `), {
    cwd,
    stdio: 'pipe',
  });
  expectOutputOf(line, cwd);
});

// Slurm is not here, so its command runs under mpirun too.
test.for(lines.filter((line) => /^(mpirun|srun) /.test(line)))('%s', async (line, context) => {
  needMpi(context);
  const cwd = await folderWithInputs();
  const words = line.split(' meshwright ')[1].split(' ');
  const { status, stderr } = await mpirun(4, [COMMAND, ...words], { cwd });
  expect(status, stderr).toBe(0);
  expectOutputOf(line, cwd);
});

test("the manual's pipeline file gives the area of the surfaces that it makes", async () => {
  const cwd = await folderWithInputs();
  writeFileSync(join(cwd, 'steps.yaml'), examplesIn('docs/command.md', 'yaml')[0]);
  const line = `"${process.execPath}" "${COMMAND}" run sim.root --pipeline steps.yaml --json`;
  const { measure } = JSON.parse(execSync(line, { cwd, stdio: 'pipe' }));
  // Halves of two spheres, with r² of 0.5 and 1. On so coarse a grid the facets lie well inside them.
  const exact = 2 * Math.PI * (0.5 + 1);
  expect(measure[0]).toBeLessThan(exact);
  expect(measure[0]).toBeGreaterThan(0.75 * exact);
});
