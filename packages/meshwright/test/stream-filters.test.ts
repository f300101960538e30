// A stream has to give what the same call gives in memory, which the filters' own tests check.
import { join } from 'node:path';
import { needCorpus } from '@meshwright/testing';
import { beforeAll, describe, expect, test } from 'vitest';
import * as meshwright from '../src/node.js';
import { contentOf, onRanks } from './streams.js';

const { cellField, gyroidDomains, memoryStore, PartitionedDataSet, pointField } = meshwright;
const { read, readStream, wrapArray, write } = meshwright;

const store = memoryStore();
const withWind = (data, strength) => {
  const wind = [...data.points].flatMap(([x, y, z]) => [9.4 - y, x - 9.4, 1 + Math.sin(z)]);
  return data.withField(
    pointField(
      'wind',
      wrapArray(
        Float64Array.from(wind, (u) => strength * u),
        3,
      ),
    ),
  );
};

beforeAll(async () => {
  const blocks = (await gyroidDomains({ dimensions: 13, blocks: 2 })).partitions.map((data, n) =>
    data.withField(
      cellField(
        'zone',
        Array.from({ length: data.cellCount }, (_, c) => n + c / 1000),
      ),
    ),
  );
  for (const strength of [1, 2]) {
    const windy = new PartitionedDataSet(blocks.map((data) => withWind(data, strength)));
    await write(windy, `${strength}.root`, { store });
  }
});

const field = 'gyroid';
const plane = { origin: [3, 3, 3], normal: [1, 0.1, 0] };
const tracing = {
  field: 'wind',
  seeds: [4, 9, 1, 12, 14, 2, 9, 9, 9, -5, 0, 0],
  step: 0.1,
  steps: 90,
};
const chains = {
  contour: [['contour', { field, values: [0.1, 0.6], normals: true }]],
  slice: [['slice', plane]],
  'a slice between domains': [['slice', { origin: [0, 0, 3 * Math.PI], normal: [0, 0, 1] }]],
  'a slice in the boundary': [['slice', { origin: [0, 0, 0], normal: [0, 0, 1] }]],
  'clip, contour': [
    ['clip', { ...plane, invert: true }],
    ['contour', { field, values: 0.1 }],
  ],
  'a clip by a sphere': [['clip', { center: [0, 0, 0], radius: 4, invert: true }]],
  'a clip by a box': [['clip', { box: [1, 4, 1, 4, 1, 12], invert: true }]],
  'threshold, faces': [
    ['threshold', { field: 'zone', min: 2, max: 3.1 }],
    ['externalFaces', {}],
  ],
  'an inverted threshold': [['threshold', { field: 'zone', min: 2, invert: true }]],
  'a threshold after a transform': [
    ['pointAverage', { field: 'zone' }],
    ['magnitude', { field: 'wind', output: 'zone' }],
    ['threshold', { field: 'zone', min: 9 }],
  ],
  isoVolume: [['isoVolume', { field, min: 0, max: 0.5 }]],
  colours: [['fieldToColors', { field: 'zone' }]],
  histogram: [
    ['gradient', { field, output: 'g' }],
    ['histogram', { field: 'g', bins: 7 }],
  ],
  statistics: [['statistics', { field: 'wind' }]],
  'all integrals': [
    ['clip', plane],
    ['integrate', {}],
  ],
  'one integral': [
    ['contour', { field, values: 0.1 }],
    ['integrate', { field: 'wind' }],
  ],
  append: [
    ['slice', plane],
    ['append', {}],
    ['cleanGrid', {}],
  ],
  components: [
    ['threshold', { field, min: 0.9, any: true }],
    ['connectedComponents', {}],
  ],
  probeLine: [['probeLine', { from: [-1, 0, 0], to: [18, 18, 18], samples: 30 }]],
  probeGrid: [
    ['probeGrid', { dimensions: [5, 4, 3] }],
    ['contour', { field, values: 0 }],
  ],
  streamlines: [['streamlines', { ...tracing, direction: 'both' }]],
  'adaptive particles': [['advectParticles', { ...tracing, integrator: 'rk45' }]],
  ftle: [['ftle', { field: 'wind', duration: 0.5, step: 0.25 }]],
  'ftle on a grid': [['ftle', { field: 'wind', duration: 0.5, step: 0.25, dimensions: [4, 4, 4] }]],
  'chosen fields': [['contour', { field, values: 0.1, fieldsToPass: ['zone'] }]],
};

async function through(data, steps) {
  for (const [name, options] of steps) data = await meshwright[name](data, options);
  return data;
}

async function expectAsInMemory(path, options, steps, sizes) {
  const expected = contentOf(await through(await read(path, options), steps));
  expect(expected.length).toBeGreaterThan(0);
  for (const size of sizes) {
    const results = await onRanks(size, async (communicator) =>
      (await through(await readStream(path, { ...options, communicator }), steps)).collect(),
    );
    expect(contentOf(results.at(-1)), `${size} ranks`).toEqual(expected);
  }
}

describe('on any number of ranks, a stream gives the same', () => {
  test.for(Object.keys(chains))('%s', (name) =>
    expectAsInMemory('1.root', { store }, chains[name], [1, 3, 11]),
  );

  test('pathlines', async () => {
    const seriesOf = (open) => ({ times: [1, 2], read: (time) => open(`${time}.root`) });
    const paths = await meshwright.pathlines(
      seriesOf((path) => read(path, { store })),
      tracing,
    );
    const shared = await onRanks(3, (communicator) =>
      meshwright.pathlines(
        seriesOf((path) => readStream(path, { store, communicator })),
        tracing,
      ),
    );
    expect(paths.cellCount).toBe(3);
    for (const each of shared) expect(contentOf(each)).toEqual(contentOf(paths));
  });

  test('finite elements, whose tolerance is a share of ranges over all domains', async (context) => {
    const path = join(needCorpus(context), 'simulations', 'laghos_tg.cycle_000350.root');
    const level = { field: 'specific_internal_energy', values: 150, tolerance: 0.03 };
    await expectAsInMemory(
      path,
      {},
      [
        ['contour', level],
        ['statistics', { field: 'density' }],
      ],
      [1, 3],
    );
  });

  test('curved cells that no index announces', async () => {
    const arc = (x, height) =>
      meshwright.unstructuredMesh({
        points: [x, 0, 0, x + 1, 0, 0, x + 0.5, height, 0],
        shapes: [meshwright.Shape.quadraticEdge],
        offsets: [0, 3],
        connectivity: [0, 1, 2],
      });
    await write(new PartitionedDataSet([arc(0, 0.2), arc(50, 9)]), 'arcs.pvtu', { store });
    await expectAsInMemory('arcs.pvtu', { store }, [['tessellate', { tolerance: 1e-4 }]], [1, 2]);
  });
});

test('ranks get runs of the domains, and iterating gives them in order', async () => {
  const ids = await onRanks(3, async (communicator) => {
    const own = [];
    for await (const data of await readStream('1.root', { store, communicator }))
      own.push(data.metadata.domainId);
    return own;
  });
  expect(ids).toEqual([
    [0, 1, 2],
    [3, 4, 5],
    [6, 7],
  ]);
});

test.for([
  [
    [['contour', { field: 'gyriod', values: 0 }]],
    'There is no field "gyriod". Did you mean "gyroid"?',
  ],
  [
    [
      ['clip', plane],
      ['histogram', { field: 'zome' }],
    ],
    'There is no field "zome". Did you mean "zone"?',
  ],
  [[['contour', { field: 'zone', values: 3 }]], '"zone" is a cell field. Use pointAverage first.'],
  [[['slice', { ...plane, fieldsToPass: ['wimd'] }]], 'There is no field "wimd" to pass.'],
])('a wrong field is an error: %j', async ([steps, message]) => {
  for (const size of [1, 3]) {
    const results = onRanks(size, async (communicator) =>
      (await through(await readStream('1.root', { store, communicator }), steps)).collect(),
    );
    await expect(results).rejects.toThrow(message);
  }
});
