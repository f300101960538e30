// Set MESHWRIGHT_FUZZ_SECONDS to give each of these tests a time instead of a number of cases.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { treeFrom } from '@meshwright/blueprint';
import { LogLevel, standardSink } from '@meshwright/log';
import { fuzz, needCorpus } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { checksum } from '../../io-hdf5/src/structure/checksum.js';
import { convert, memoryStore, read, verify, writeDomains, writeTree } from '../src/files/index.js';
import { plate, solids } from './blueprint-domains.js';

standardSink.level = LogLevel.OFF;

const PROTOCOLS = ['hdf5', 'json', 'yaml', 'conduit_json', 'conduit_base64_json', 'conduit_bin'];

/** Where the checksummed records of an HDF5 file start and end. */
function recordsIn(file) {
  const bytes = Buffer.from(file);
  const starts = bytes.toString('latin1').matchAll(/^\x89HDF|OHDR|OCHK|FRHP|BTHD|BTLF|BTIN/g);
  return [...starts].flatMap(({ index: start }) => {
    for (let end = start + 8; end < Math.min(start + 2048, bytes.length - 3); end++) {
      if (checksum(bytes.subarray(start, end)) === bytes.readUInt32LE(end)) return [[start, end]];
    }
    return [];
  });
}

/** Damages one of `files` at a time, and uses the file that `entryOf` says leads to it. */
async function fuzzFiles(files, entryOf, cases) {
  const records = new Map(Object.entries(files).map(([name, bytes]) => [name, recordsIn(bytes)]));
  const use = async (bytes, name) => {
    // With its checksums put right, damage reaches the code behind them.
    for (const [start, end] of bytes.length === files[name].length ? records.get(name) : []) {
      new DataView(bytes.buffer).setUint32(end, checksum(bytes.subarray(start, end)), true);
    }
    const [path, store] = [entryOf(name), memoryStore({ ...files, [name]: bytes })];
    await verify(path, { store });
    await read(path, { store, materials: true });
    await convert(path, 'copy.root', { store, protocol: 'conduit_bin' });
  };
  const { findings, refused } = await fuzz({ seeds: files, read: use, cases });
  expect(findings).toEqual([]);
  expect(refused).toBeGreaterThan(0);
}

test('damage to a file of any protocol gives typed errors only', { timeout: 0 }, async () => {
  const store = memoryStore();
  for (const protocol of PROTOCOLS) {
    await writeDomains([treeFrom(plate(0)), treeFrom(plate(1))], `${protocol}.root`, {
      store,
      protocol,
      files: 1,
    });
    await writeTree(solids, `solids.${protocol}`, { store });
  }
  const entryOf = (name) => name.replace(/\/.*/, '.root').replace(/bin_json$/, 'bin');
  await fuzzFiles(Object.fromEntries(store.files), entryOf, 400);
});

test("so does damage to Conduit's and Sidre's own files", { timeout: 0 }, async (context) => {
  const names = [
    'blueprint/examples/compressed_hdf5.root',
    'blueprint/examples/matset_sparse_by_element_hdf5.root',
    'blueprint/examples/specsets_hdf5.root',
    'blueprint/examples/polychain_yaml.root',
    'blueprint/examples/strided_2d_json.root',
    'blueprint/index/root_only_yaml.root',
    'blueprint/typed/strided_ghosts.yaml',
    'simulations/out_spio_blueprint_example/out_spio_blueprint_example_0000000.hdf5',
  ];
  const folder = needCorpus(context);
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
  await fuzzFiles(files, (name) => name, 120);
});
