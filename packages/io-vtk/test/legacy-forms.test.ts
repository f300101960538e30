import { uniformLayoutOf } from '@meshwright/arrays';
import { Shape, toExplicitCells } from '@meshwright/cells';
import { pointField, uniformGrid } from '@meshwright/dataset';
import { memoryStore } from '@meshwright/io';
import { bytesSource } from '@meshwright/io/internal';
import { describe, expect, test, vi } from 'vitest';
import { readLegacyVtk } from '../src/index.js';
import { describeData } from './descriptions.js';
import { ascii, binary, collectWarnings, load, read, save, TETRAHEDRON } from './reading.js';

const LINE = 'DATASET STRUCTURED_POINTS\nDIMENSIONS 2 1 1\nPOINT_DATA 2';
const valuesOf = (data, name) => [...data.requireField(name).values.toTypedArray()];

describe('ordinary variations give the clean result', () => {
  const changed = (from, to) => TETRAHEDRON.replaceAll(from, to);
  test.each([
    ['a clean file', TETRAHEDRON],
    ['a byte-order mark', `\ufeff${TETRAHEDRON}`],
    ['UTF-16', Buffer.from(`\ufeff${TETRAHEDRON}`, 'utf16le')],
    ['UTF-16 with no mark', Buffer.from(TETRAHEDRON, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(TETRAHEDRON, 'latin1')],
    ['an escaped name', changed('é', '%C3%A9')],
    ['CRLF', changed('\n', '\r\n')],
    ['CR', changed('\n', '\r')],
    ['tabs', changed(' ', '\t')],
    ['blank lines', `\n${changed('\n', '\n\n')}`],
    ['trailing spaces', changed('\n', '  \n')],
    ['comment lines', `# made by hand\n${changed('\n', '\n# note\n')}`],
    ['comments after values', changed('\n', ' # note\n')],
    ['no final newline', TETRAHEDRON.trimEnd()],
    ['lower case', TETRAHEDRON.toLowerCase()],
    ['an empty title', changed('title', '')],
    ['no title', changed('title\n', '')],
    ['a title that looks like a keyword', changed('title', 'Binary star')],
    ['no lookup table', changed('LOOKUP_TABLE default\n', '')],
    ["Fortran's exponents", changed('1000.0', '1.0D+03')],
    ['integers with a point', changed('\n7', '\n7.0')],
    ['one long line', TETRAHEDRON.replace(/DATASET[^]*/, (body) => body.replaceAll('\n', ' '))],
  ])('%s', async (_, content) => {
    const data = await read(content);
    expect(data.cells.kind).toBe('single-shape');
    expect(describeData(data)).toMatchObject({
      points: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1],
      cells: [{ shape: Shape.tetrahedron, pointIds: [0, 1, 2, 3] }],
      fields: {
        'point température': { values: [1000, 2.5, -3, 4], role: 'scalars' },
        'cell material': { values: [7] },
      },
    });
  });
});

test('poly data is numbered as vertices, lines, polygons, whatever the order in the file', async () => {
  const data = await read(
    ascii(`DATASET POLYDATA POINTS 3 int 0 0 0 1 0 0 0 1 0
      POLYGONS 1 4 3 0 1 2  LINES 1 3 2 1 2  VERTICES 1 2 1 0`),
  );
  const shapes = describeData(data).cells.map((cell) => cell.shape);
  expect(shapes).toEqual([Shape.vertex, Shape.line, Shape.triangle]);
  expect(data.points.type.scalar.name).toBe('float64');
});

test('an extent moves the origin', async () => {
  const data = await read(
    ascii('DATASET STRUCTURED_POINTS\nEXTENT -1 1 2 3 0 0\nSPACING 2 3 1\nORIGIN 1 1 1'),
  );
  expect(uniformLayoutOf(data.points)).toMatchObject({ dimensions: [3, 2, 1], origin: [-1, 7, 1] });
});

test('blanking becomes a ghost array', async () => {
  const data = await read(
    ascii(
      'DATASET STRUCTURED_GRID DIMENSIONS 2 1 1 POINTS 2 float 0 0 0 1 0 0 BLANKING 2 char 1 0',
    ),
  );
  expect(describeData(data).fields).toMatchObject({
    'point vtkGhostType': { values: [0, 2], role: 'ghosts' },
  });
});

test('a file of field data alone has no points, and gives its time', async () => {
  const file = ascii('FIELD f 3\nTIME 1 1 double\n0.5\nNULL_ARRAY\nmetadata 2 1 int\n1 2\n');
  const data = await read(file, { fields: ['metadata'] });
  expect([data.pointCount, data.cellCount, data.metadata]).toEqual([0, 0, { time: 0.5 }]);
  expect(describeData(data).fields).toEqual({
    'whole metadata': { components: 2, values: [1, 2] },
  });
});

test('the first array of a kind has the role, and one with a used name is renamed', async () => {
  const warnings = collectWarnings();
  const data = await read(ascii(`${LINE}\nSCALARS a int\n1 2\nSCALARS a int\n3 4`));
  expect(describeData(data).fields).toEqual({
    'point a': { components: 1, values: [1, 2], role: 'scalars' },
    'point a_2': { components: 1, values: [3, 4] },
  });
  expect(warnings).toEqual([expect.stringContaining('"a_2"')]);
});

test('an array of another length among point data belongs to the whole', async () => {
  const warnings = collectWarnings();
  const data = await read(ascii(`${LINE}\nFIELD f 1\ngamma 1 1 float\n1.5`));
  expect(data.field('gamma').association).toBe('whole');
  expect(warnings).toHaveLength(1);
});

test('a lookup table is named in a warning', async () => {
  const warnings = collectWarnings();
  const table = ['LOOKUP_TABLE heat 1', Uint8Array.of(10, 32, 35, 255)];
  const data = await read(binary(LINE, ...table, 'SCALARS a short', Int16Array.of(0x0a20, -2)));
  expect(valuesOf(data, 'a')).toEqual([0x0a20, -2]);
  expect(warnings).toEqual([expect.stringContaining('lookup table "heat"')]);
});

test.each([
  ['SCALARS a float\nnan -inf', [NaN, -Infinity]],
  ['SCALARS a char\n-128 127', [-128, 127]],
  ['SCALARS a char\n0 255', [0, 255]],
  ['COLOR_SCALARS %%61 1\n0.2 1', [51, 255]],
])('%j holds %j', async (array, values) => {
  expect(valuesOf(await read(ascii(`${LINE}\n${array}`)), 'a')).toEqual(values);
});

test.each([Int32Array.of(-1, 10), BigInt64Array.of(-1n, 10n)])(
  'a long may have 4 bytes or 8 (%#)',
  async (longs) => {
    const data = await read(binary(LINE, 'SCALARS a long', longs, 'SCALARS b long', longs));
    expect([valuesOf(data, 'a'), valuesOf(data, 'b')]).toEqual([[...longs], [...longs]]);
  },
);

describe('files larger than the window that they are read through', () => {
  const values = Float64Array.from({ length: 50_000 }, (_, i) => i / 3e9);
  const head = `DATASET STRUCTURED_POINTS DIMENSIONS 500 100 1 POINT_DATA 50000 SCALARS a double`;

  test.each([
    ['binary', binary(head, values)],
    ['ASCII', ascii(`${head}\n${values.join(' ')}`)],
    ['ASCII with comments', ascii(`${head}\n${values.join(' # 1 2 3\n')}`)],
  ])('%s gives every value, in memory that threads share', async (_, file) => {
    const found = (await read(file)).field('a').values.toTypedArray();
    expect(found.buffer).toBeInstanceOf(SharedArrayBuffer);
    expect(found.join()).toBe(values.join());
  });

  test('64-bit ids become 32-bit ones', async () => {
    const ids = BigInt64Array.from(values, (_, i) => BigInt(i % 3));
    const { cells } = await read(
      binary(
        'DATASET POLYDATA POINTS 3 float',
        new Float32Array(9),
        'LINES 2 50000 OFFSETS vtktypeint32',
        Int32Array.of(0, 50_000),
        'CONNECTIVITY vtktypeint64',
        ids,
      ),
    );
    expect(cells.connectivity.toTypedArray().join()).toBe(ids.join());
  });

  test.each([
    ['like cells', () => {}, undefined],
    ['a late cell of another size', ({ offsets }) => offsets[39_000]++, undefined],
    ['a late id out of range', ({ ids }) => (ids[70_001] = 3n), 'Entry 70001 names point 3'],
    ['a last id below 0', ({ ids }) => (ids[80_001] = -1n), 'Entry 80001 names point -1'],
    ['an id with high bits', ({ ids }) => (ids[70_002] = 2n ** 32n), 'found 4294967296'],
    ['an offset that falls', ({ offsets }) => (offsets[39_000] = 5n), '5 follows 77998'],
  ])('64-bit cell lists with %s', async (_, change, message) => {
    const offsets = BigInt64Array.from({ length: 40_002 }, (_, i) => BigInt(2 * i));
    const ids = BigInt64Array.from({ length: 80_002 }, (_, i) => BigInt(i % 3));
    change({ offsets, ids });
    const reading = read(
      binary(
        'DATASET UNSTRUCTURED_GRID POINTS 3 float',
        new Float32Array(9),
        'CELLS 40002 80002 OFFSETS vtktypeint64',
        offsets,
        'CONNECTIVITY vtktypeint64',
        ids,
        'CELL_TYPES 40001',
        new Int32Array(40_001).fill(Shape.polyLine),
      ),
    );
    if (message) return expect(reading).rejects.toThrow(message);
    const cells = toExplicitCells((await reading).cells);
    expect([cells.offsets, cells.connectivity].map((each) => each.toTypedArray().join())).toEqual([
      offsets.join(),
      ids.join(),
    ]);
  });

  test('an error names its line', async () => {
    const file = ascii(`${head}\r\n${values.subarray(1).join('\r\n')}\r\noops`);
    await expect(read(file)).rejects.toThrow('line 50004: Expected number 50000 of 50000');
  });
});

test("a source that has to wait is read too, and without Node's Buffer", async () => {
  const arrays = [Int16Array.of(1, -300), Float32Array.of(0.1, -2), Float64Array.of(0.1, -2)];
  const types = ['short', 'float', 'double'];
  const file = binary(LINE, ...types.flatMap((type, i) => [`SCALARS ${type} ${type}`, arrays[i]]));
  const store = { open: async () => ({ ...bytesSource(file), readInto: undefined }) };
  vi.stubGlobal('Buffer', undefined);
  const { data } = await readLegacyVtk(store, 'in.vtk', {}).finally(() => vi.unstubAllGlobals());
  expect(data.partitions[0].fields.map((field) => field.values.toTypedArray())).toEqual(arrays);
});

test('the options choose fields and domains', async () => {
  const data = await read(TETRAHEDRON, { fields: ['material'], domains: [0] });
  expect(data.fields.map((field) => field.name)).toEqual(['material']);
  expect(await read(TETRAHEDRON, { domains: [] })).toBeUndefined();
});

test('strings may be empty, escaped or very long, and variants become strings', async () => {
  const warnings = collectWarnings();
  const long = 'x'.repeat(300_000);
  const data = await read(
    ascii(
      `${LINE}\nFIELD f 2\ntext 2 2 string\na%20b\n\n#c\n${long}\n\nany 1 2 variant\n6 12\n13 a%20b\n`,
    ),
  );
  expect(describeData(data).fields).toEqual({
    'point text': { components: 2, values: ['a b', '', '#c', long] },
    'point any': { components: 1, values: ['12', 'a b'] },
  });
  expect(warnings).toEqual([expect.stringContaining('"any"')]);
});

test.each([{}, { ascii: true }])(
  'awkward names and strings are written so that they read back (%j)',
  async (options) => {
    const names = ['a "b" 100%41', '#1', 'METADATA', 'NULL_ARRAY'];
    const strings = [' a\nb ', 'é'.repeat(10_000)];
    const fields = names.map((name) => pointField(name, Int32Array.of(1, 0), { strings }));
    const [data, store] = [uniformGrid({ dimensions: [2], fields }), memoryStore()];
    const [found] = await load(await save(data, 'a.vtk', options, store), {}, store);
    expect(describeData(found)).toEqual(describeData(data));
  },
);

test('ghost levels become a ghost array', async () => {
  const data = await read(ascii(`${LINE}\nFIELD f 1\nvtkGhostLevels 1 2 unsigned_char\n0 2`));
  expect(describeData(data).fields).toEqual({
    'point vtkGhostType': { components: 1, values: [0, 1], role: 'ghosts' },
  });
});
