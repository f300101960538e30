// The files of version 2, which holds seams. As those in stored/1, they are never changed.
import { join } from 'node:path';
import { cellMarks, wholeOf } from '@meshwright/dataset/internal';
import { expect, test } from 'vitest';
import { cellAt, cellField, PartitionedDataSet, read, verify } from '../src/node.js';
import { plainTies } from './file-seams.js';
import { storedBlocks, storedLines, storedPieces, storedRow } from './stored-meshes.js';

const at = (name) => join(import.meta.dirname, 'stored/2', name);

const PROTOCOLS = ['hdf5', 'json', 'yaml', 'conduit_json', 'conduit_base64_json', 'conduit_bin'];
const roots = PROTOCOLS.map((protocol) => `${protocol}.root`);

function plain(data) {
  const { points, cells, cellCount, fields, metadata, ties } = data;
  // VTK files hold the time and the marks as further fields.
  const own = fields.filter(
    ({ name, association }) => association !== 'whole' && name !== 'vtkGhostType',
  );
  return {
    points: [...points],
    cells: Array.from({ length: cellCount }, (_, cell) => cellAt(cells, cell)),
    fields: own.map(({ name, volumeDependent, values }) => [name, volumeDependent, [...values]]),
    marks: cellMarks(data, true),
    metadata: [metadata.name, metadata.time, metadata.cycle],
    ties: plainTies(ties),
  };
}

const described = (data) => ({ ...wholeOf(data), partitions: data.partitions.map(plain) });

const alone = (data, ties) =>
  new PartitionedDataSet([data.with({ ties: { ...data.ties, ...ties } })], { seams: 'join' });

// Each partition of a series has the time of its step.
const storedStep = new PartitionedDataSet(
  storedBlocks.partitions.map((data) => data.with({ metadata: { ...data.metadata, time: 0.75 } })),
  wholeOf(storedBlocks),
);

// The pieces of one data set all have the same fields.
const noGhosts = cellField('ascent_ghosts', new Int32Array(4));
const storedAlike = new PartitionedDataSet(
  storedBlocks.partitions.map((data) => data.withField(data.field(noGhosts.name) ?? noGhosts)),
  wholeOf(storedBlocks),
);

test.for([
  ...[...roots, 'blocks.vtm'].map((name) => [name, storedBlocks]),
  ['series.pvd', storedStep],
  ['levels.pvtu', storedAlike],
  ['pieces.vti', storedPieces],
  ['pieces.pvtr', storedPieces],
  ...['lines.vtu', 'binary-4.2.vtk', 'text-5.1.vtk'].map((name) => [name, alone(storedLines)]),
  ['lines.yaml', alone(storedLines, { id: 0 })],
  ['row.vti', alone(storedRow)],
])('%s opens whole', async ([name, data]) => {
  expect(described(await read(at(name)))).toEqual(described(data));
});

test.for([...roots, 'lines.yaml'])('%s is valid', async (name) => {
  expect(await verify(at(name))).toEqual({ valid: true, problems: [] });
});

test('a .vtm file tells which domain a set names before that is read', async () => {
  const [coarse] = await read(at('blocks.vtm'), { domains: [0, 1] });
  expect(plainTies(coarse.ties)).toEqual(
    plainTies({ ...storedBlocks.partitions[0].ties, nesting: undefined }),
  );
});
