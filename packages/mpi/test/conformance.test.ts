import { localCommunicators, singleProcess } from '@meshwright/mpi';
import { needMpi } from '@meshwright/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { runMain } from './ranks/launch.js';
import { collectives, failures } from './ranks/suite.js';

const SIZES = [1, 2, 4, 8];
const failuresOf = (size) =>
  Object.keys(failures).filter((name) => size >= (failures[name].leastRanks ?? 1));

describe('a single process', () => {
  test.for(Object.keys(collectives))('%s', (name) => collectives[name](singleProcess));

  test('reports its failure, and stays usable', async () => {
    expect(await singleProcess.fail(new Error('Bad luck.'))).toBe(true);
    await singleProcess.close();
    expect(singleProcess.signal.aborted).toBe(false);
    expect(await singleProcess.gather(Int8Array.of(1))).toEqual([Int8Array.of(1)]);
  });
});

describe.for(SIZES)('%i local ranks', (size) => {
  test.for(Object.keys(collectives))('%s', async (name) => {
    const ranks = localCommunicators(size);
    await Promise.all(ranks.map(collectives[name]));
    await Promise.all(ranks.map((world) => world.close()));
    await expect(ranks[0].barrier()).rejects.toThrow(/closed/);
  });

  test.for(failuresOf(size))('one rank reports when %s', async (name) => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const running = localCommunicators(size).map(async (world) => {
      const reports = await failures[name].run(world, () => 'stuck');
      if (reports === 'stuck') return [];
      await world.close();
      return reports ? [world.rank] : [];
    });
    await vi.runAllTimersAsync();
    expect((await Promise.all(running)).flat()).toEqual([failures[name].reporter(size)]);
  });
});

test('local ranks that call different collectives are told so', async () => {
  const [first, second] = localCommunicators(2);
  const calls = [first.barrier(), second.gather(new Int8Array(1))];
  const message = 'Rank 0 called barrier where rank 1 called gather to 0.';
  await Promise.all(calls.map((call) => expect(call).rejects.toThrow(message)));
});

describe.for(SIZES)('%i ranks under mpirun', (size) => {
  test('pass every case of the collectives', async (context) => {
    needMpi(context);
    const { status, stdout, stderr } = await runMain(size);
    expect(status, stderr).toBe(0);
    expect(stdout.trim().split('\n')).toEqual(Object.keys(collectives));
  });

  test.for(failuresOf(size))('all end, and one reports, when %s', async (name, context) => {
    needMpi(context);
    const { status, stdout, stderr } = await runMain(size, name);
    expect(status, stderr).toBe(3);
    expect(stdout).toBe(`rank ${failures[name].reporter(size)} reports\n`);
  });
});
