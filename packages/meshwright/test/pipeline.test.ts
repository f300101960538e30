import { expect, test } from 'vitest';
import {
  applySteps,
  builtInSteps,
  constantArray,
  defineFilter,
  memoryStore,
  PartitionedDataSet,
  pointField,
  read,
  readSeries,
  readStream,
  runPipeline,
  uniformGrid,
  Vec3f,
  write,
  writeSeries,
} from '../src/node.js';

/** A unit cube at `x`, whose point field `f` is the x coordinate. */
const cube = (x) =>
  uniformGrid({
    dimensions: [2, 2, 2],
    origin: [x, 0, 0],
    fields: [
      pointField(
        'f',
        [0, 1, 0, 1, 0, 1, 0, 1].map((f) => f + x),
      ),
    ],
  });
const cubes = new PartitionedDataSet([cube(0), cube(2)]);

async function stored() {
  const store = memoryStore();
  await write(cubes, 'cubes.vtm', { store });
  return store;
}

/** Between the times 0 and 1, the speed along x rises from 1 to 3. */
async function storedWind() {
  const store = memoryStore();
  const at = (time) =>
    uniformGrid({
      dimensions: [4, 2],
      fields: [
        pointField('wind', constantArray(Vec3f, [1 + 2 * time, 0, 0], 8)),
        pointField('calm', Array(8).fill(0)),
      ],
      metadata: { time },
    });
  await writeSeries([0, 1].map(at), 'wind.pvd', { store });
  return store;
}

const source = { path: 'cubes.vtm' };
const volumeAbove = [
  { filter: 'clip', options: { field: 'f', value: 0.75 } },
  { filter: 'integrate' },
];
const measureOf = (table) => table.requireField('measure').values.get(0);
const filterNamed = async (name) =>
  builtInSteps.find(({ declaration }) => declaration.name === name);

test.for([
  ['a structured clone', structuredClone],
  ['JSON', (value) => JSON.parse(JSON.stringify(value))],
])('a pipeline that has been through %s runs from file to file', async ([, copy]) => {
  const [inputStore, store] = [await stored(), memoryStore()];
  const pipeline = {
    source: { ...source, domains: [1] },
    steps: [{ filter: 'contour', options: { field: 'f', values: [0.5, 2.5] } }],
    sink: { path: 'cut.vtp', ascii: true },
  };
  await runPipeline(copy(pipeline), { inputStore, store });
  expect(new TextDecoder().decode(store.files.get('cut.vtp'))).toContain('format="ascii"');
  const [{ points }] = await read('cut.vtp', { store });
  expect([...points].map(([x]) => x)).toEqual([2.5, 2.5, 2.5, 2.5]);
});

test('without a sink the result is a stream, and progress rises to 1', async () => {
  const shares = [];
  const options = { store: await stored(), onProgress: (share) => shares.push(share) };
  const result = await runPipeline({ source, steps: volumeAbove }, options);
  expect(measureOf(await result.collect())).toBeCloseTo(1.25, 12);
  expect([shares[0] < 1, shares.at(-1)]).toEqual([true, 1]);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
});

test("steps can name the user's filters, and each partition is shown after each step", async () => {
  const devices = new Set();
  const look = defineFilter({
    name: 'look',
    description: 'Notes the device.',
    options: {},
    execute: async (data, _, { device }) => (devices.add(device.name), data),
  });
  const cells = [[], [], []];
  const result = await runPipeline(
    { source, steps: [{ filter: 'look' }, { filter: 'externalFaces' }] },
    {
      store: await stored(),
      filters: [look],
      device: 'serial',
      inspect: ({ cellCount }, position, stepsDone) => (cells[stepsDone][position] = cellCount),
    },
  );
  await result.collect();
  expect(cells).toEqual([
    [1, 1],
    [1, 1],
    [6, 6],
  ]);
  expect([...devices]).toEqual(['serial']);
});

const trace = { filter: 'pathlines', options: { field: 'wind', seeds: [0, 0.5, 0], step: 0.5 } };

test('a first step can take the series', async () => {
  const steps = [trace, { filter: 'integrate' }];
  const result = await runPipeline(
    { source: { path: 'wind.pvd' }, steps },
    { store: await storedWind() },
  );
  expect(measureOf(await result.collect())).toBeCloseTo(2, 12);
});

test.for([
  [{ steps: [{ filter: 'countour' }] }, 'Did you mean "contour"?'],
  [{ steps: [{ filter: 'integrate' }, { filter: 'contour' }] }, 'needs the option "field"'],
  [{ steps: [{ filter: 'integrate', field: 'f' }] }, 'has an entry "field"'],
  [{ steps: ['integrate'] }, 'Entry 0 of the steps is no step'],
  [{ steps: [{ filter: 'triangulate' }, trace] }, 'has to be the first step'],
  [{}, 'Expected a list of steps'],
  [{ steps: [], sink: { path: 'out.xyz' } }, 'Cannot write .xyz'],
  [{ steps: [], sinks: {} }, 'Did you mean "sink"?'],
  [{ steps: [], source: 'absent.vtu' }, 'A pipeline is'],
])('%j is refused before the file is opened', async ([parts, message]) => {
  const running = runPipeline(
    { source: { path: 'absent.vtu' }, ...parts },
    { store: memoryStore() },
  );
  await expect(running).rejects.toMatchObject({
    name: 'OptionError',
    message: expect.stringContaining(message),
  });
});

test('a pipeline that is stopped writes nothing', async () => {
  const [stop, store] = [new AbortController(), memoryStore()];
  const running = runPipeline(
    { source, steps: [{ filter: 'externalFaces' }], sink: { path: 'skin.vtp' } },
    {
      inputStore: await stored(),
      store,
      signal: stop.signal,
      inspect: () => stop.abort(new Error('Enough')),
    },
  );
  await expect(running).rejects.toThrow('Enough');
  expect(store.files.size).toBe(0);
});

test('steps give the kind of data that they are given, and only those named are looked up', async () => {
  const asked = new Set();
  const options = { filterNamed: (name) => (asked.add(name), filterNamed(name)) };
  const stream = await readStream('cubes.vtm', { store: await stored() });
  const results = [];
  for (const data of [cube(0), cubes, stream])
    results.push(await applySteps(data, volumeAbove, options));
  expect(results.map(({ kind }) => kind)).toEqual([
    'data-set',
    'partitioned-data-set',
    'data-stream',
  ]);
  expect([results[0], results[1], await results[2].collect()].map(measureOf)).toEqual(
    [0.25, 1.25, 1.25].map((volume) => expect.closeTo(volume, 12)),
  );
  expect([...asked]).toEqual(['clip', 'integrate']);
  await expect(applySteps(cubes, [{ filter: 'dig' }], options)).rejects.toThrow('no filter "dig"');
});

test('a series is read with its options, and is only for a step that takes one', async () => {
  const series = await readSeries('wind.pvd', { store: await storedWind(), fields: ['wind'] });
  expect(series.times).toEqual([0, 1]);
  const [{ fields }] = await series.read(1);
  expect(fields.map(({ values }) => values.get(0))).toEqual([[3, 0, 0]]);
  await expect(applySteps(series, volumeAbove, { filterNamed })).rejects.toThrow(
    'does not take a series',
  );
  expect((await readSeries('cubes.vtm', { store: await stored() })).times).toEqual([]);
});
