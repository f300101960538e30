import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { PartitionedDataSet } from '@meshwright/dataset';
import { exampleDomains } from '@meshwright/sources';
import { temporaryFolder } from '@meshwright/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { read, write } from '../src/files/node.js';

vi.mock('node:fs', { spy: true });
const real = await vi.importActual('node:fs');

function run(cycle, count = 3) {
  const data = exampleDomains('lines', { blocks: [count] });
  return new PartitionedDataSet(
    data.partitions.map((part) => part.with({ metadata: { ...part.metadata, cycle } })),
  );
}

const cyclesIn = async (folder) =>
  (await read(join(folder, 'run.root'))).partitions.map(({ metadata }) => metadata.cycle).join();

function beforeEachRename(action) {
  vi.mocked(renameSync).mockImplementation((from, to) => (action(), real.renameSync(from, to)));
  onTestFinished(() => vi.mocked(renameSync).mockImplementation(real.renameSync));
}

test.each(['hdf5', 'conduit_bin'])(
  'between any two renames, the %s files are one whole run',
  async (protocol) => {
    const [folder, copies] = [temporaryFolder(), []];
    await write(run(1), join(folder, 'run.root'), { protocol });
    beforeEachRename(() =>
      cpSync(folder, copies[copies.push(temporaryFolder()) - 1], { recursive: true }),
    );
    await write(run(2, 4), join(folder, 'run.root'), { protocol });
    const states = await Promise.all([...copies, folder].map(cyclesIn));
    expect(copies.length).toBeGreaterThan(4);
    expect([...new Set(states)]).toEqual(['1,1,1', '2,2,2,2']);
    expect(readdirSync(folder).sort()).toEqual(['run', 'run.root']);
  },
);

test.each([1, 2, 5, 8])('if rename %i fails, the earlier run is put back', async (failing) => {
  const folder = temporaryFolder();
  await write(run(1), join(folder, 'run.root'));
  const files = readdirSync(folder, { recursive: true }).sort();
  let count = 0;
  beforeEachRename(
    () => ++count === failing && real.renameSync(join(folder, 'absent'), join(folder, 'other')),
  );
  await expect(write(run(2), join(folder, 'run.root'))).rejects.toMatchObject({
    name: 'FileError',
  });
  expect([await cyclesIn(folder), readdirSync(folder, { recursive: true }).sort()]).toEqual([
    '1,1,1',
    files,
  ]);
});

const KILLED_WRITER = `
  import fs from 'node:fs';
  import { syncBuiltinESMExports } from 'node:module';
  import { convert } from 'meshwright/files';
  const [from, to, fatal] = process.argv.slice(1);
  let [count, rename] = [0, fs.renameSync];
  fs.renameSync = (...paths) => ++count == fatal ? process.kill(process.pid, 'SIGKILL') : rename(...paths);
  syncBuiltinESMExports();
  await convert(from, to);
`;

test.skipIf(process.platform === 'win32').each([
  [1, '1,1,1'],
  [5, '2,2,2'],
])('a process that is killed at rename %i leaves %s', async (fatal, cycles) => {
  const [folder, input] = [temporaryFolder(), join(temporaryFolder(), 'new.root')];
  const path = join(folder, 'run.root');
  await Promise.all([write(run(1), path), write(run(2), input)]);
  const flags = ['--import=tsx', '--conditions=@meshwright/source', '--input-type=module'];
  const { signal } = spawnSync(
    process.execPath,
    [...flags, '-e', KILLED_WRITER, input, path, fatal],
    { cwd: import.meta.dirname },
  );
  expect([signal, await cyclesIn(folder)]).toEqual(['SIGKILL', cycles]);

  await write(run(3), path);
  expect([
    await cyclesIn(folder),
    readdirSync(folder)
      .filter((name) => name[0] !== '.')
      .sort(),
  ]).toEqual(['3,3,3', ['run', 'run.root']]);
});
