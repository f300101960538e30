import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { mpirun, needCorpus, needMpi, temporaryFolder } from '@meshwright/testing';
import { gyroidDomains, PartitionedDataSet, pointField, wrapArray, write } from 'meshwright';
import { expect, test } from 'vitest';
import { meshwright } from './command.js';

const bin = join(import.meta.dirname, '../bin/meshwright.js');
const onRanks = (ranks, argv, options) => mpirun(ranks, [bin, 'run', ...argv, '--mpi'], options);
const RANKS = [1, 2, 4, 8];

/** Every file under `folder`, by its path. */
const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path, readFileSync(join(folder, path), 'base64')]),
  );

/** Checks that the ranks print and write exactly what one process without MPI does. */
async function expectAsAlone(argv, output, sizes = RANKS) {
  const attempt = async (run) => {
    const folder = temporaryFolder();
    const { status, stdout, stderr } = await run([
      ...argv,
      '--json',
      ...(output ? ['-o', join(folder, output)] : []),
    ]);
    expect(status, stderr).toBe(0);
    return { stdout, files: filesIn(folder) };
  };
  const alone = await attempt((words) => meshwright(['run', ...words]));
  for (const ranks of sizes)
    expect(await attempt((words) => onRanks(ranks, words)), `${ranks} ranks`).toEqual(alone);
  return JSON.parse(alone.stdout);
}

async function writeBlocks(folder) {
  const blocks = (await gyroidDomains({ dimensions: 9, blocks: 2 })).partitions.map((data) => {
    const wind = [...data.points].flatMap(([x, y]) => [9.4 - y, x - 9.4, 2]);
    return data.withField(pointField('wind', wrapArray(Float64Array.from(wind), 3)));
  });
  await write(new PartitionedDataSet(blocks), join(folder, 'in.root'));
  return join(folder, 'in.root');
}

const index = (context, name) => join(needCorpus(context), 'blueprint', 'index', name);
const laghos = (context) => join(needCorpus(context), 'simulations', 'laghos_tg.cycle_000350.root');
const slow = { timeout: process.env.MESHWRIGHT_EXHAUSTIVE ? 3_600_000 : 600_000 };

test("ranks give one process's bytes for each layout of Conduit's", slow, async (context) => {
  needMpi(context);
  const roots = readdirSync(index(context, '')).filter((name) => name.endsWith('.root'));
  const outputs = ['out.root', 'out.vtu', 'out.pvtu'];
  for (const [n, root] of roots.entries()) {
    // Each layout meets one number of ranks, unless every combination is asked for.
    const sizes = process.env.MESHWRIGHT_EXHAUSTIVE ? RANKS : [RANKS[n % RANKS.length]];
    const clip = [index(context, root), 'clip', 'field=dist', 'value=-1'];
    expect((await expectAsAlone(clip, outputs[n % 3], sizes)).cells).toBeGreaterThan(0);
    if (process.env.MESHWRIGHT_EXHAUSTIVE) await expectAsAlone([...clip, 'integrate']);
  }
});

test("ranks give one process's reductions to the last bit", slow, async (context) => {
  needMpi(context);
  const table = await expectAsAlone([
    index(context, 'three_files_hdf5.root'),
    'statistics',
    'field=dist',
  ]);
  // The five squares store 69 points, of which 15 lie on seams twice.
  expect(table.count).toEqual([54]);
});

test(
  "ranks give one process's contour of the Laghos run, and its integrals",
  slow,
  async (context) => {
    needMpi(context);
    const contour = [
      laghos(context),
      'contour',
      'field=specific_internal_energy',
      'values=150',
      'tolerance=0.03',
    ];
    expect((await expectAsAlone(contour, 'out.root')).domains).toBe(8);
    const table = await expectAsAlone([
      laghos(context),
      'tessellate',
      'tolerance=0.03',
      'integrate',
    ]);
    expect(table.measure[0]).toBeCloseTo(1, 2);
  },
);

test('particles are handed between ranks, and each logs to a file of its own', async (context) => {
  needMpi(context);
  const folder = temporaryFolder();
  const steps = [
    await writeBlocks(folder),
    'streamlines',
    'field=wind',
    'seeds=4,9,1',
    'step=0.1',
    'steps=70',
  ];
  expect((await expectAsAlone(steps, 'out.vtp', [4])).points).toBe(71);
  await onRanks(2, [...steps, '-l', `${join(folder, 'run.log')},trace`]);
  for (const rank of [0, 1])
    expect(readFileSync(join(folder, `run.log.${rank}`), 'utf8')).toContain(`[main.${rank}]`);
});

const errorsIn = (stderr) => stderr.split('\n').filter((line) => line.includes('error:'));

test('an error on one rank ends all, with one message and no root file', async (context) => {
  needMpi(context);
  const folder = temporaryFolder();
  const input = await writeBlocks(folder);
  rmSync(join(folder, 'in', 'domain_000005.hdf5'));
  const { status, stderr } = await onRanks(4, [
    input,
    'contour',
    'field=gyroid',
    'values=0',
    '-o',
    join(folder, 'out.root'),
  ]);
  expect(status).toBe(1);
  expect(errorsIn(stderr)).toEqual([expect.stringMatching(/^\[rank 2\] error: .*domain_000005/)]);
  expect(existsSync(join(folder, 'out.root'))).toBe(false);
  expect(Object.keys(filesIn(folder)).filter((path) => !path.startsWith('in'))).toEqual([]);
});

test.for([['contuor'], ['contour', '--nonsense']])(
  'wrong usage is reported once: %s',
  async (words, context) => {
    needMpi(context);
    const { status, stderr } = await onRanks(3, ['in.root', ...words]);
    expect([status, errorsIn(stderr).length]).toEqual([2, 1]);
  },
);

test('without MPI, the flag says what to install', async () => {
  const env = { MPICC: 'no-such-compiler', MESHWRIGHT_CACHE: temporaryFolder() };
  const { status, stderr } = await onRanks(undefined, ['in.root', 'external-faces'], { env });
  expect([status, stderr]).toEqual([1, expect.stringContaining('libopenmpi-dev')]);
});
