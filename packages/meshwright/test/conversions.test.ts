import { fileURLToPath } from 'node:url';
import { deflateSync } from 'node:zlib';
import { wrapArray } from '@meshwright/arrays';
import { cellAt } from '@meshwright/cells';
import { cellField, PartitionedDataSet, pointField, uniformGrid } from '@meshwright/dataset';
import { memoryStore } from '@meshwright/io';
import { runInPage } from '@meshwright/testing/page';
import { expect, test } from 'vitest';
import { read, readDataSet, readTimes, write } from '../src/files/node.js';

const GRIDS = [
  'root',
  'hdf5',
  'json',
  'yaml',
  'vtk',
  'vtm',
  'pvd',
  'vti',
  'vtr',
  'vts',
  'pvti',
  'pvtr',
  'pvts',
];
const LISTED = ['vtp', 'vtu', 'pvtp', 'pvtu'];

function square(x) {
  const fields = [
    pointField('mass density', Float32Array.of(x, x + 1, x, x + 1.5), {
      role: 'scalars',
      units: 'kg',
    }),
    cellField('flow', wrapArray(BigInt64Array.of(2n ** 60n + 1n, -1n, 0n), 3)),
  ];
  return uniformGrid({
    dimensions: [2, 2],
    origin: [x, 0],
    fields,
    metadata: { time: 0.25, cycle: 3 },
  });
}

function contents({ points, cells, fields, metadata: { time, cycle } }) {
  return {
    points: [...points],
    cells: Array.from({ length: cells.cellCount }, (_, cell) => cellAt(cells, cell)),
    fields: Object.fromEntries(
      fields
        .filter(({ association }) => association !== 'whole')
        .map(({ name, association, role, units, values }) => [
          name,
          [association, role, units, ...values],
        ]),
    ),
    time,
    cycle,
  };
}

test.each([...GRIDS, ...LISTED])(
  'a mesh goes from .%s to every format that holds its kind',
  async (from) => {
    const store = memoryStore();
    await write(square(1), `in.${from}`, { store });
    const data = await read(`in.${from}`, { store });
    const targets = LISTED.includes(from) ? GRIDS.filter((each) => !/vt[irs]/.test(each)) : GRIDS;
    for (const to of [...targets, ...LISTED]) {
      await write(data, `out.${to}`, { store });
      expect(contents(await readDataSet(`out.${to}`, { store })), to).toEqual(contents(square(1)));
    }
    await write(data, 'out.glb', { store });
    await expect(read('out.glb', { store })).rejects.toThrow('Reading glTF files is not supported');
  },
);

test('domains stay domains from Blueprint through each index and back', async () => {
  const store = memoryStore();
  let data = new PartitionedDataSet([square(0), square(1)]);
  for (const path of ['a.root', 'a.pvti', 'a.vtm', 'a.pvd', 'a.pvts', 'a.pvtu', 'b.root']) {
    await write(data, path, { store });
    data = await read(path, { store });
    expect(data.partitions.map(contents), path).toEqual([square(0), square(1)].map(contents));
  }
  expect([await readTimes('a.pvd', { store }), await readTimes('a.root', { store })]).toEqual([
    [0.25],
    [],
  ]);
});

test('a browser reads zlib and LZMA, and writes zlib and glTF', async (context) => {
  const image = (compressor, packed) =>
    Buffer.concat([
      Buffer.from(`<VTKFile type="ImageData" compressor="vtk${compressor}DataCompressor"><ImageData><Piece Extent="0 1 0 1 0 0">
        <PointData><DataArray type="Int8" Name="a" format="appended" offset="0"/></PointData></Piece></ImageData><AppendedData encoding="raw">_`),
      new Uint8Array(Uint32Array.of(1, 4, 0, packed.length).buffer),
      packed,
    ]);
  // The bytes 1 to 4, as Python's lzma module packs them.
  const xz = Buffer.from(
    '/Td6WFoAAAFpIt42AgAhAQwAAACPmEGcAQADAQIDBADN+zy2AAEYBGvp8KWQQpkNAQAAAAABWVo=',
    'base64',
  );
  const { result } = await runInPage(context, {
    from: fileURLToPath(new URL('.', import.meta.url)),
    files: {
      '/zlib': image('ZLib', deflateSync(Uint8Array.of(1, 2, 3, 4))),
      '/lzma': image('LZMA', xz),
    },
    program: `
      import { memoryStore } from '@meshwright/io';
      import { readDataSet, write } from '../src/files/index.js';
      export default () => Promise.all(['zlib', 'lzma'].map(async (name) => {
        const store = memoryStore({ 'a.vti': await (await fetch(name)).arrayBuffer() });
        await write(await readDataSet('a.vti', { store }), 'b.vtu', { store, compression: 'zlib' });
        const data = await readDataSet('b.vtu', { store });
        await write(data, 'c.glb', { store });
        return [...data.field('a').values, String.fromCharCode(...store.files.get('c.glb').subarray(0, 4))];
      }));`,
  });
  expect(result).toEqual(Array(2).fill([1, 2, 3, 4, 'glTF']));
});
