import { mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { needMpi, temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { runScript } from './ranks/launch.js';

async function printed(ranks, script, env) {
  const { status, stdout, stderr } = await runScript(ranks, script, env);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const build = (env) =>
  printed(undefined, 'console.log(JSON.stringify(await mpi.buildMpiBinding()))', env);

const startingError = (env) =>
  printed(
    undefined,
    'await mpi.mpiCommunicator().catch(({ code, message }) => console.log(JSON.stringify(`${code}: ${message}`)))',
    env,
  );

const countRanks = `
  const world = await mpi.mpiCommunicator();
  assert.equal(await mpi.mpiCommunicator(), world);
  const [count] = await world.allReduce(Int32Array.of(1), 'sum');
  if (world.rank === 0) console.log(JSON.stringify(count));
  await world.close();
  await assert.rejects(world.barrier(), /closed/);`;

function compilerScript(folder, body) {
  const path = join(folder, 'my cc');
  writeFileSync(path, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  return path;
}

test('without a compiler, the error says what to install', async () => {
  const env = { PATH: temporaryFolder(), MPICC: undefined };
  expect(await startingError(env)).toMatch(/^device: .*libopenmpi-dev and openmpi-bin.*MPI module/);
  expect(await startingError({ ...env, MPICC: 'craycc -O1' })).toMatch(/MPICC names craycc,/);
});

test('a compiler that fails is quoted, and leaves nothing behind', async () => {
  const MPICC = compilerScript(temporaryFolder(), 'echo "no mpi.h here" >&2; exit 1');
  const MESHWRIGHT_CACHE = temporaryFolder();
  const message = await startingError({ MPICC, MESHWRIGHT_CACHE });
  expect(message).toMatch(/^device: .*libopenmpi-dev.*\nno mpi.h here$/);
  expect(readdirSync(MESHWRIGHT_CACHE)).toEqual([]);
});

test('a cache that cannot be made, and a binding that cannot be loaded, are named', async () => {
  const MPICC = compilerScript(temporaryFolder(), 'exit 1');
  expect(await startingError({ MPICC, MESHWRIGHT_CACHE: join(MPICC, 'cache') })).toMatch(
    /^file: .*Set MESHWRIGHT_CACHE/,
  );
  expect(await startingError({ MESHWRIGHT_MPI_BINDING: MPICC })).toMatch(
    /^device: Cannot load the MPI binding .*my cc/,
  );
});

test('of ranks that start at once, one compiles, and later runs none', async (context) => {
  needMpi(context);
  const [folder, MESHWRIGHT_CACHE] = [temporaryFolder(), temporaryFolder()];
  const MPICC = compilerScript(folder, `echo ran >> "${folder}/runs"; exec mpicc "$@"`);
  expect(await printed(4, countRanks, { MPICC, MESHWRIGHT_CACHE })).toBe(4);
  const { path, library } = await build({ MPICC, MESHWRIGHT_CACHE });
  expect(library).toMatch(/^Open MPI v[\d.]+\w*$/);
  expect(readFileSync(join(folder, 'runs'), 'utf8')).toBe('ran\n');
  expect(readdirSync(MESHWRIGHT_CACHE)).toEqual([basename(path)]);
  expect((await build({ MPICC: 'mpicc -g', MESHWRIGHT_CACHE })).path).not.toBe(path);
});

test('a lock left by a killed process is passed over', async (context) => {
  needMpi(context);
  const env = { MESHWRIGHT_CACHE: undefined, XDG_CACHE_HOME: temporaryFolder() };
  const { path } = await build(env);
  rmSync(path);
  mkdirSync(`${path}.lock`);
  utimesSync(`${path}.lock`, 0, 0);
  await build(env);
  expect(readdirSync(join(env.XDG_CACHE_HOME, 'meshwright'))).toEqual([basename(path)]);
});

test('without a launcher there is one rank, and a built binding needs no compiler', async (context) => {
  needMpi(context);
  const env = { MESHWRIGHT_MPI_BINDING: (await build()).path, PATH: temporaryFolder() };
  expect(await printed(undefined, countRanks, env)).toBe(1);
});

test("another MPI's launcher is an error", async (context) => {
  needMpi(context);
  expect(await startingError({ PMI_SIZE: '4' })).toMatch(
    /^device: The launcher started 4 ranks \(PMI_SIZE\), but Open MPI .* sees only one/,
  );
});

test('an open communicator does not keep its process alive', async (context) => {
  needMpi(context);
  expect(await printed(1, 'console.log(JSON.stringify((await mpi.mpiCommunicator()).size))')).toBe(
    1,
  );
});

test("MPI's own errors are typed", async (context) => {
  needMpi(context);
  const script = `
    const { binding } = await (await import('../../src/binding.ts')).loadBinding();
    binding.start();
    try { binding.send(new Uint8Array(1), 5); }
    catch ({ code, message }) { console.log(JSON.stringify({ code, message })); }
    binding.finalize();`;
  expect(await printed(1, script)).toEqual({
    code: 'device',
    message: expect.stringMatching(/^MPI failed in MPI_Isend: .*invalid rank/),
  });
});

test('a stuck rank is ended even by a launcher that would leave it', async (context) => {
  needMpi(context);
  const script = `
    const world = await mpi.mpiCommunicator();
    if (world.rank === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    await world.fail(new Error('Bad luck.'));
    await world.close();
    process.exit(3);`;
  const { status, stderr } = await runScript(2, script, {
    OMPI_MCA_orte_abort_on_non_zero_status: '0',
    OMPI_MCA_orte_allowed_exit_without_sync: '1',
  });
  expect(status, stderr).toBe(3);
});

test.for([
  ['bare', '(await world.gather(mine))?.[1]'],
  ['within a value', '(await mpi.gatherValues(world, { mine }))?.[1].mine'],
])('an array of over 2 GB arrives %s', async ([, gathering], context) => {
  needMpi(context);
  const script = `
    const world = await mpi.mpiCommunicator();
    const length = 2 ** 28 + 3;
    const marks = [0, 2 ** 25 - 1, 2 ** 25, 2 ** 27 + 1, length - 1];
    const mine = new Float64Array(world.rank === 1 ? length : 0);
    if (world.rank === 1) for (const at of marks) mine[at] = at + 1;
    const array = ${gathering};
    if (array) console.log(JSON.stringify([array.length, ...marks.map((at) => array[at] - at)]));
    await world.close();`;
  expect(await printed(2, script)).toEqual([2 ** 28 + 3, 1, 1, 1, 1, 1]);
});
