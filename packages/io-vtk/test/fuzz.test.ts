import { wrapArray } from '@meshwright/arrays';
import { checkCells, Shape } from '@meshwright/cells';
import {
  cellField,
  curvilinearGrid,
  PartitionedDataSet,
  pointField,
  rectilinearGrid,
  uniformGrid,
  unstructuredMesh,
  wholeField,
} from '@meshwright/dataset';
import { memoryStore } from '@meshwright/io';
import { fuzz } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { collectWarnings, load, save } from './reading.js';
import { block, compressor, image, XZ_ZEROS } from './xml-samples.js';

const points = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 1);
const fields = [
  pointField('pair', wrapArray(new BigInt64Array(8), 2), {
    componentNames: ['a', 'b'],
    units: 'm',
    role: 'scalars',
  }),
  pointField('flag', Uint8Array.of(1, 0, 0, 1), { bits: true }),
  cellField('label', Int32Array.of(0), { strings: ['a b'] }),
  wholeField('TimeValue', [0.5]),
];
const faces = {
  cellOffsets: [0, 2],
  faceIds: [0, 1],
  offsets: [0, 3, 6],
  connectivity: [0, 1, 2, 1, 2, 3],
};
const MESHES = {
  vti: uniformGrid({ dimensions: [2, 2], fields }),
  vtr: rectilinearGrid({
    axes: [
      [0, 1],
      [0, 2],
    ],
    fields,
  }),
  vts: curvilinearGrid({ dimensions: [2, 2], points, fields }),
  vtp: unstructuredMesh({ points, shape: Shape.quad, connectivity: [0, 1, 3, 2], fields }),
  vtu: unstructuredMesh({
    points,
    shapes: [Shape.polyhedron],
    offsets: [0, 4],
    connectivity: [0, 1, 2, 3],
    faces,
    fields,
  }),
};
const FORMS = {
  xml: [{ ascii: true }, { encoding: 'base64' }, {}, { compression: 'zlib' }],
  legacy: [false, true].flatMap((ascii) =>
    ['4.2', '5.1'].map((legacyVersion) => ({ ascii, legacyVersion })),
  ),
};

test.each(['xml', 'legacy'])(
  'damaged %s files give typed errors or sound cells',
  process.env.MESHWRIGHT_FUZZ_SECONDS ? { timeout: 0 } : {},
  async (family) => {
    const store = memoryStore();
    const paths = [];
    for (const [kind, mesh] of Object.entries(MESHES)) {
      for (const options of FORMS[family]) {
        paths.push(
          await save(mesh, `${paths.length}.${family === 'xml' ? kind : 'vtk'}`, options, store),
        );
      }
    }
    const both = new PartitionedDataSet([MESHES.vtu, MESHES.vti]);
    if (family === 'xml')
      for (const path of ['a.pvtu', 'a.vtm', 'a.pvd'])
        paths.push(await save(both, path, {}, store));
    const seeds = Object.fromEntries(paths.map((path) => [path, store.files.get(path)]));
    if (family === 'xml') {
      seeds['lz4.vti'] = image(
        block(8, Uint8Array.of(0x40, 1, 2, 3, 4, 4, 0, 0)),
        compressor('LZ4'),
      );
      seeds['lzma.vti'] = image(block(8, XZ_ZEROS), compressor('LZMA'));
    }

    collectWarnings();
    const others = Object.fromEntries(store.files);
    const { findings, refused, cases } = await fuzz({
      seeds,
      cases: 3000,
      async read(bytes, path) {
        for (const { cells } of await load(path, {}, memoryStore({ ...others, [path]: bytes }))) {
          expect(() => checkCells(cells)).not.toThrow();
        }
      },
    });
    expect(findings).toEqual([]);
    expect(refused).toBeGreaterThan(cases / 4);
  },
);
