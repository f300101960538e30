// What every communicator must do. Each case runs on all ranks at once.
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { pointField, uniformGrid } from '@meshwright/dataset';
import {
  allGatherValues,
  broadcastValue,
  exchangeValues,
  gatherValues,
  isRemoteFailure,
} from '@meshwright/mpi';
import { isMeshwrightError, scalarTypes } from '@meshwright/types';

const times = (length, make) => Array.from({ length }, (_, n) => make(n));
const filled = (type, length, at) =>
  type.Array.from(times(length, (n) => (type.isBigInt ? BigInt(at(n)) : at(n))));
const types = Object.values(scalarTypes);

export const collectives = {
  async 'ranks are numbered in order, and share a machine'(world) {
    const ranks = await allGatherValues(world, world.rank);
    assert.deepEqual(ranks, times(world.size, Number));
    assert.equal(world.localSize, world.size);
  },

  async 'a barrier waits for the last rank'(world) {
    if (world.rank === 0) await setTimeout(50);
    const entered = process.hrtime.bigint();
    await world.barrier();
    const left = process.hrtime.bigint();
    for (const time of await allGatherValues(world, entered)) assert.ok(time <= left);
  },

  async 'broadcast gives the type and length of the root'(world) {
    for (const [n, type] of types.entries()) {
      const [root, sent] = [n % world.size, filled(type, n * n * 100, (i) => i % 100)];
      assert.deepEqual(await world.broadcast(world.rank === root ? sent : undefined, root), sent);
    }
  },

  async 'gather takes views of any length, in rank order'(world) {
    const from = (rank) => Float32Array.from(times(1 + rank * 3000, (n) => n + rank)).subarray(1);
    for (const root of [0, world.size - 1]) {
      const expected = world.rank === root ? times(world.size, from) : undefined;
      assert.deepEqual(await world.gather(from(world.rank), root), expected);
    }
  },

  async 'allReduce combines every type, and leaves its input'(world) {
    const { rank, size } = world;
    for (const type of types) {
      const make = () => filled(type, 100, (n) => (n % 2 ? 100 + rank : -1 - rank));
      const mine = make();
      const expected = {
        sum: (n) => (n % 2 ? 100 * size + (size * (size - 1)) / 2 : -(size * (size + 1)) / 2),
        min: (n) => (n % 2 ? 100 : -size),
        max: (n) => (n % 2 ? 99 + size : -1),
      };
      for (const [operator, at] of Object.entries(expected))
        assert.deepEqual(await world.allReduce(mine, operator), filled(type, 100, at));
      assert.deepEqual(mine, make());
    }
    assert.deepEqual(await world.allReduce(new Int8Array(0), 'sum'), new Int8Array(0));
  },

  async 'min and max treat NaN, zeros and 64-bit integers exactly'(world) {
    const from = (rank) => [
      rank === 0 ? NaN : 1,
      rank === world.size - 1 ? NaN : 1,
      rank % 2 ? 0 : -0,
    ];
    for (const operator of ['min', 'max']) {
      const expected = times(3, (n) => Math[operator](...times(world.size, (r) => from(r)[n])));
      const result = await world.allReduce(Float64Array.from(from(world.rank)), operator);
      assert.deepEqual([...result], expected);
    }
    const aroundSignBit = BigUint64Array.of(2n ** 63n - 1n + BigInt(world.rank));
    const [largest] = await world.allReduce(aroundSignBit, 'max');
    assert.equal(largest, 2n ** 63n - 2n + BigInt(world.size));
  },

  async 'exchange delivers to each rank its own array'(world) {
    const { rank, size } = world;
    const letter = (from, to) =>
      new Int32Array(((from + 2 * to) % 3) * 20_000).fill(10 * from + to);
    assert.deepEqual(
      await world.exchange(times(size, (to) => letter(rank, to))),
      times(size, (from) => letter(from, rank)),
    );
  },

  async 'calls that overlap keep their order'(world) {
    const { rank, size } = world;
    const maxima = times(5, (n) => world.allReduce(Int32Array.of(n + rank), 'max'));
    assert.deepEqual(
      await Promise.all(maxima),
      times(5, (n) => Int32Array.of(n + size - 1)),
    );
    assert.deepEqual(
      await Promise.all(times(3, (n) => allGatherValues(world, [n, rank]))),
      times(3, (n) => times(size, (from) => [n, from])),
    );
  },

  async 'values go to one rank, to all, and to each'(world) {
    const { rank, size } = world;
    const root = size - 1;
    const value = (from, to) => ({ from, to, ids: new Map([[from, new BigInt64Array(from)]]) });
    const mine = rank === root ? value(root) : undefined;
    assert.deepEqual(await broadcastValue(world, mine, root), value(root));
    const all = rank === root ? times(size, value) : undefined;
    assert.deepEqual(await gatherValues(world, value(rank), root), all);
    assert.deepEqual(
      await exchangeValues(
        world,
        times(size, (to) => value(rank, to)),
      ),
      times(size, (from) => value(from, rank)),
    );
  },

  async 'meshes are gathered, one of them in several parcels'(world) {
    const rows = (rank) => (rank === 1 ? 5000 : 2);
    const heights = (rank) => new Float64Array(1000 * rows(rank)).map((_, n) => n + rank);
    const mesh = uniformGrid({
      dimensions: [1000, rows(world.rank)],
      fields: [pointField('height', heights(world.rank))],
    });
    const meshes = await gatherValues(world, mesh);
    assert.equal(meshes?.length, world.rank === 0 ? world.size : undefined);
    meshes?.forEach((each, rank) => {
      assert.equal(each.cellCount, 999 * (rows(rank) - 1));
      assert.deepEqual(each.requireField('height').values.toTypedArray(), heights(rank));
    });
  },

  async 'bad arguments are typed errors, and do no harm'(world) {
    const one = Int32Array.of(1);
    await assert.rejects(world.broadcast(one, world.size), { code: 'option', message: /root/ });
    await assert.rejects(gatherValues(world, 1, -1), { code: 'option', message: /root/ });
    await assert.rejects(world.allReduce(one, 'mean'), { code: 'option', message: /mean/ });
    await assert.rejects(world.gather([1]), { code: 'data', message: /typed arrays/ });
    await assert.rejects(world.exchange([]), { code: 'data', message: /each of/ });
    if (world.size > 1) {
      for (const odd of [new Int32Array(2), new Float32Array(1)]) {
        const unlike = world.allReduce(world.rank === 1 ? odd : one, 'sum');
        await assert.rejects(unlike, { code: 'data', message: /same type and length/ });
      }
    }
    assert.deepEqual(await world.allReduce(one, 'sum'), Int32Array.of(world.size));
  },
};

const isTypedRemote = (error) => isRemoteFailure(error) && isMeshwrightError(error);
const ownError = ({ rank }) => new Error(`Rank ${rank} is out of luck.`);
const noticed = ({ signal }) =>
  signal.aborted || new Promise((resolve) => signal.addEventListener('abort', resolve));

async function failOnlyOn(world, failing) {
  if (failing.includes(world.rank)) return world.fail(ownError(world));
  await assert.rejects(world.barrier(), isTypedRemote);
  await assert.rejects(gatherValues(world, 1), (error) => error === world.signal.reason);
  return world.fail(world.signal.reason);
}

/** Each `run` gives what `fail` gave. `stall` keeps its rank from ever answering. */
export const failures = {
  'the last rank fails while the others wait': {
    reporter: (size) => size - 1,
    run: (world) => failOnlyOn(world, [world.size - 1]),
  },
  'all ranks fail': {
    reporter: () => 0,
    run: (world) => world.fail(ownError(world)),
  },
  'a lower rank fails on hearing of a higher one': {
    reporter: (size) => Math.min(1, size - 1),
    async run(world) {
      // Listening does not keep a process alive by itself.
      const work = setInterval(() => {}, 1000);
      if (world.rank !== world.size - 1) await noticed(world);
      clearInterval(work);
      const isOwn = [1, world.size - 1].includes(world.rank);
      return world.fail(isOwn ? ownError(world) : world.signal.reason);
    },
  },
  'a rank fails while the others are closing': {
    reporter: () => 0,
    async run(world) {
      if (world.rank === 0) return world.fail(ownError(world));
      await assert.rejects(world.close(), isTypedRemote);
      return world.fail(world.signal.reason);
    },
  },
  'rank 0 is stuck for ever': {
    leastRanks: 2,
    reporter: (size) => size - 1,
    run: (world, stall) => (world.rank === 0 ? stall() : failOnlyOn(world, [world.size - 1])),
  },
  'one rank is stuck and all others fail': {
    leastRanks: 2,
    reporter: () => 1,
    run: (world, stall) => (world.rank === 0 ? stall() : world.fail(ownError(world))),
  },
};
