import { join } from 'node:path';
import { compositeArray, wrapArray } from '@meshwright/arrays';
import { Shape } from '@meshwright/cells';
import {
  cellField,
  PartitionedDataSet,
  pointField,
  uniformGrid,
  unstructuredMesh,
  wholeField,
} from '@meshwright/dataset';
import { needPython, temporaryFolder } from '@meshwright/testing';
import { describe, expect, test } from 'vitest';
import { vtkXmlFiles } from '../src/index.js';
import { describeData, describeWithVtk } from './descriptions.js';
import { collectWarnings, save } from './reading.js';

const range = (length) => Array.from({ length }, (_, i) => i);

/** A mesh of `cells`, each a shape and its point ids. */
function meshOf(cells, extras = {}) {
  const offsets = [0];
  for (const [, ids] of cells) offsets.push(offsets.at(-1) + ids.length);
  return unstructuredMesh({
    points: range(3 * 27).map((i) => ((i * i) % 31) / 7),
    shapes: cells.map(([shape]) => shape),
    offsets,
    connectivity: cells.flatMap(([, ids]) => ids),
    fields: [cellField('id', range(cells.length))],
    ...extras,
  });
}

const triangle = (fields, extras) =>
  unstructuredMesh({
    points: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 0.1, 0),
    shape: Shape.triangle,
    connectivity: [0, 1, 2],
    fields,
    ...extras,
  });

describe.each([
  ['raw', {}],
  ['compressed base64', { encoding: 'base64', compression: 'zlib' }],
  ['ASCII', { ascii: true }],
])('VTK reads %s', (_, options) => {
  /** What VTK finds in each of `dataSets` once it is written. */
  async function throughVtk(context, kind, dataSets) {
    const [python, folder] = [needPython(context, 'vtkmodules'), temporaryFolder()];
    const paths = [];
    for (const [i, data] of dataSets.entries()) {
      paths.push(await save(data, join(folder, `${i}.${kind}`), options));
    }
    return describeWithVtk(python, paths);
  }

  async function expectUnchanged(context, kind, dataSets) {
    expect(await throughVtk(context, kind, dataSets)).toEqual(dataSets.map(describeData));
  }

  test.for(['vtu', 'vtp'])('every type, name, role and empty part (%#)', (kind, context) => {
    const typed = [
      Int8Array.of(-128, 0, 127),
      Uint8Array.of(0, 10, 255),
      Int16Array.of(-32768, 0, 32767),
      Uint16Array.of(0, 1, 65535),
      Int32Array.of(-(2 ** 31), 0, 2 ** 31 - 1),
      Uint32Array.of(0, 1, 2 ** 32 - 1),
      BigInt64Array.of(-(2n ** 63n), 2n ** 53n + 1n, 2n ** 63n - 1n),
      BigUint64Array.of(0n, 1n, 2n ** 64n - 1n),
      Float32Array.of(1 / 3, 3.4028235e38, 1e-45),
      Float64Array.of(1 / 3, Number.MAX_VALUE, Number.MIN_VALUE),
      ...[Float32Array, Float64Array].flatMap((Floats) => [
        Floats.of(NaN, Infinity, -0),
        Floats.of(1, -Infinity, NaN),
      ]),
    ].map((values, i) => pointField(`array ${i}`, values));
    const separate = compositeArray([1, 2, 3].map((n) => wrapArray(Float32Array.of(n, -n, 0))));
    const details = { role: 'vectors', componentNames: ['u', '<v>', 'w'], units: 'm & s' };
    return expectUnchanged(context, kind, [
      triangle(typed),
      triangle([
        pointField('<AppendedData a="b">_&\'é温🌡\t\n', [1, 2, 3], { role: 'scalars' }),
        pointField('__proto__', separate, details),
        cellField('__proto__', wrapArray(Float64Array.of(0, 0, 1), 3), { role: 'normals' }),
        wholeField('table', wrapArray(Int32Array.from(range(10)), 2), { units: 'kg' }),
        wholeField('nothing', []),
      ]),
      meshOf([], { fields: [pointField('loose', range(27))] }),
      meshOf([], {
        points: [],
        fields: [pointField('p', []), cellField('c', []), wholeField('w', [1])],
      }),
    ]);
  });

  test('grids, high-order cells and polyhedra in .vtu', (context) => {
    const cells = [
      [Shape.quadraticTetrahedron, range(10)],
      [Shape.polyhedron, [0, 1, 2, 3]],
      [Shape.lagrangeHexahedron, range(27)],
      [Shape.polyhedron, [1, 2, 3, 4]],
      [Shape.pixel, [0, 1, 2, 3]],
    ];
    const faces = {
      cellOffsets: [0, 0, 4, 4, 8, 8],
      faceIds: [0, 1, 2, 3, 3, 4, 5, 6],
      offsets: range(8).map((face) => 3 * face),
      connectivity: [0, 2, 1, 0, 1, 3, 2, 0, 3, 1, 2, 3, 1, 2, 4, 2, 3, 4, 3, 1, 4],
    };
    const grids = [[3], [3, 2], [3, 2, 4]].map((dimensions) => uniformGrid({ dimensions }));
    return expectUnchanged(context, 'vtu', [meshOf(cells, { faces }), ...grids]);
  });

  test('arrays longer than one piece', async (context) => {
    const long = Float64Array.from(range(270_003), (i) => i / 8);
    const infinite = long.slice(0, 40_000).fill(-Infinity, 39_999);
    const data = triangle([wholeField('long', wrapArray(long, 3)), wholeField('low', infinite)]);
    const [{ fields }] = await throughVtk(context, 'vtu', [data]);
    expect(fields['whole long'].values.join()).toBe(long.join());
    expect(fields['whole low'].values.join()).toBe(infinite.join());
  });

  test("cells and their fields in poly data's order", async (context) => {
    const warnings = collectWarnings();
    const mesh = meshOf([
      [Shape.triangleStrip, [0, 1, 2, 3, 4]],
      [Shape.pixel, [4, 5, 6, 7]],
      [Shape.polyLine, [1, 2, 3]],
      [Shape.quadraticTriangle, [0, 1, 2, 3, 4, 5]],
      [Shape.vertex, [9]],
      [Shape.quadraticEdge, [6, 7, 8]],
      [Shape.triangle, [3, 2, 1]],
    ]);
    const [found] = await throughVtk(context, 'vtp', [mesh]);
    expect(found.cells.map(({ shape, pointIds }) => [shape, pointIds])).toEqual([
      [Shape.vertex, [9]],
      [Shape.polyLine, [1, 2, 3]],
      [Shape.polyLine, [6, 8, 7]],
      [Shape.quad, [4, 5, 7, 6]],
      [Shape.polygon, [0, 3, 1, 4, 2, 5]],
      [Shape.triangle, [3, 2, 1]],
      [Shape.triangleStrip, [0, 1, 2, 3, 4]],
    ]);
    expect(found.fields['cell id'].values).toEqual([4, 2, 5, 1, 3, 6, 0]);
    expect(warnings).toEqual([expect.stringContaining('quadratic-edge, quadratic-triangle')]);
  });

  test.for(['vtu', 'vtp'])('partitions, appended, and the time (%#)', async (kind, context) => {
    const metadata = { time: 0.25, cycle: 7 };
    const parts = [5, 6].map((id) => triangle([cellField('id', [id])], { metadata }));
    const partitioned = [parts, []].map((each) => new PartitionedDataSet(each));
    const [both, none] = await throughVtk(context, kind, partitioned);
    expect(both.cells.flatMap((cell) => cell.pointIds)).toEqual(range(6));
    expect(both.fields).toMatchObject({
      'cell id': { values: [5, 6] },
      'whole TimeValue': { values: [0.25] },
      'whole CYCLE': { values: [7] },
    });
    expect(none).toEqual({ points: [], cells: [], fields: {}, complaints: '' });
  });

  test('what is left of fields that it cannot hold, which are named in warnings', async (context) => {
    const warnings = collectWarnings();
    const data = triangle([
      { ...wholeField('energy', [1, 2], { basis: 'L2_2D_P1' }), association: 'basis' },
      cellField('bell\x07', [1]),
      cellField('', [2]),
      cellField('flat', wrapArray(Float64Array.of(1, 2), 2), { role: 'vectors' }),
    ]);
    const [{ fields, complaints }] = await throughVtk(context, 'vtu', [data]);
    expect(Object.keys(fields)).toEqual(['cell bell\\u0007', 'cell unnamed', 'cell flat']);
    expect(complaints).toBe('');
    expect(warnings).toEqual(
      ['"energy"', 'role vectors', 'bell', 'unnamed'].map((s) => expect.stringContaining(s)),
    );
  });

  test('cells too short for their shape in .vtp', async (context) => {
    const warnings = collectWarnings();
    const mesh = meshOf([
      [Shape.polygon, [0, 1]],
      [Shape.empty, []],
      [Shape.polyLine, [2]],
      [Shape.triangleStrip, [3, 4]],
    ]);
    const [found] = await throughVtk(context, 'vtp', [mesh]);
    expect(found.cells.map((cell) => cell.shape)).toEqual([Shape.vertex, Shape.line, Shape.line]);
    expect(found.fields['cell id'].values).toEqual([2, 0, 3]);
    expect(warnings).toEqual([expect.stringContaining('no points')]);
  });
});

test('poly data refuses 3-D cells before anything is written', () => {
  expect(() => vtkXmlFiles(uniformGrid({ dimensions: [2, 2, 2] }), 'out.vtp', {})).toThrow(
    'out.vtp: Poly data cannot hold 3-D cells (hexahedron). Write a .vtu file instead, or take the external faces first.',
  );
});

test('binary is the default, and stored arrays are handed on without a copy', async () => {
  const values = new Float64Array(1 << 20);
  const [{ content }] = vtkXmlFiles(triangle([wholeField('big', values)]), 'out.vtu', {});
  const views = [];
  for await (const piece of content) if (piece.buffer === values.buffer) views.push(piece);
  expect(views.length).toBeGreaterThan(1);
  expect(views.reduce((sum, piece) => sum + piece.length, 0)).toBe(values.byteLength);
});

test.each([
  ['a.vtu', { encoding: 'hex' }, 'one of raw, base64, ascii'],
  ['a.vtu', { compression: 'gzip' }, 'one of none, zlib'],
  ['a.vtu', { ascii: true, compression: 'zlib' }, 'cannot be compressed'],
  ['a.vtu', { ascii: true, encoding: 'raw' }, 'both ascii and'],
  ['a.vtk', { legacyVersion: '3.0' }, 'one of 4.2, 5.1'],
  ['a.vtk', { encoding: 'base64' }, 'not base64'],
  ['a.xml', {}, 'End the name in'],
])('%s with %j is refused', async (path, options, message) => {
  await expect(save(triangle([]), join(temporaryFolder(), path), options)).rejects.toMatchObject({
    code: 'option',
    message: expect.stringContaining(message),
  });
});
