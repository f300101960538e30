import { Shape } from '@meshwright/cells';
import { wholeField } from '@meshwright/dataset';
import { memoryStore } from '@meshwright/io';
import { describe, expect, test } from 'vitest';
import { readVtkXml, vtkXmlFiles } from '../src/index.js';
import { describeData } from './descriptions.js';
import { asInBrowser, collectWarnings, load, readXml } from './reading.js';
import { block, bytes, compressor, image, TETRAHEDRON, zlibBlock } from './xml-samples.js';

const changed = (from, to) => TETRAHEDRON.replaceAll(from, to);
const valuesOf = (data) => [...data.fields[0].values];

describe('ordinary variations give the clean result', () => {
  test.each([
    ['a clean file', TETRAHEDRON],
    ['a byte-order mark', `\ufeff${TETRAHEDRON}`],
    ['UTF-16', Buffer.from(`\ufeff${TETRAHEDRON}`, 'utf16le')],
    ['Latin-1', Buffer.from(TETRAHEDRON, 'latin1')],
    ['character references', changed('é', '&#233;').replace('&#233;', '&#xE9;')],
    ['CRLF', changed('\n', '\r\n')],
    ['tabs', changed(' ', '\t')],
    ['blank lines', `\n${changed('\n', '\n\n')}`],
    ['comments, in the data too', changed('\n', '\n<!-- <a> - 1 -->')],
    ['a document type', changed('<VTKFile', '<!DOCTYPE VTKFile>\n<VTKFile')],
    ['CDATA', changed('2.5 -3', '<![CDATA[2.5 -3]]>')],
    ['no final newline', TETRAHEDRON.trimEnd()],
    ['single quotes and spaces', changed('"', "'").replaceAll('=', ' = ')],
    ['padded counts', changed('"4"', '"   4"')],
    ['words in another case', changed('ascii', 'ASCII').replaceAll('Float', 'float')],
    ["Fortran's exponents", changed('1000.0', '1.0D+03')],
    ['ids as floats', changed('Int32', 'Float32')],
    ['no version or byte order', changed(' version="1.0" byte_order="LittleEndian"', '')],
    [
      'an empty appended section',
      changed('</VTKFile>', '<AppendedData encoding="raw">\n</AppendedData></VTKFile>'),
    ],
  ])('%s', async (_, content) => {
    expect(describeData(await readXml(content))).toEqual({
      points: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1],
      cells: [{ shape: Shape.tetrahedron, pointIds: [0, 1, 2, 3] }],
      fields: {
        'point température': { components: 1, values: [1000, 2.5, -3, 4], role: 'scalars' },
      },
      complaints: '',
    });
  });
});

const [HEADER, VALUES] = [Uint32Array.of(8), Int16Array.of(60, -1, 60, -1)];
const base64 = (...parts) => bytes(...parts).toString('base64');

test.each([
  ['raw data with no closing tags', image(bytes(HEADER, VALUES), { end: '' })],
  ['a header encoded with its data', image(base64(HEADER, VALUES), { encoding: 'base64' })],
  ['a header encoded apart', image(base64(HEADER) + base64(VALUES), { encoding: 'base64' })],
  [
    'base64 in lines',
    image(base64(HEADER, VALUES).replace(/.{5}/g, '$&\r\n'), { encoding: 'base64' }),
  ],
  ['a last block size of 0', image(zlibBlock(8, VALUES), compressor('ZLib'))],
  [
    'an LZ4 copy',
    image(block(8, Uint8Array.of(0x40, 60, 0, 255, 255, 4, 0, 0)), compressor('LZ4')),
  ],
])('%s', async (_, content) => {
  expect(valuesOf(await readXml(content))).toEqual([...VALUES]);
});

test('surplus values are named in a warning', async () => {
  const warnings = collectWarnings();
  expect(valuesOf(await readXml(image(bytes(HEADER, VALUES), { count: 2 })))).toEqual([60, -1]);
  expect(valuesOf(await readXml(changed('-3 4', '-3 4 5')))).toHaveLength(4);
  expect(warnings).toEqual(['"a"', '"température"'].map((name) => expect.stringContaining(name)));
});

test('polyhedra of version 2.3 list shared faces', async () => {
  const array = (name, values) =>
    `<DataArray type="Int64" Name="${name}" format="ascii">${values}</DataArray>`;
  const faces = [
    array('face_connectivity', '0 2 1 0 1 3 1 2 3 2 0 3'),
    array('face_offsets', '3 6 9 12'),
    array('polyhedron_to_faces', '3 2 1 0'),
    array('polyhedron_offsets', '4'),
  ];
  const data = await readXml(
    changed('>10<', '>42<').replace('</Cells>', `${faces.join('')}</Cells>`),
  );
  expect(describeData(data).cells[0].faceStream).toEqual([
    4, 3, 2, 0, 3, 3, 1, 2, 3, 3, 0, 1, 3, 3, 0, 2, 1,
  ]);
});

test('a file may hold several steps, and field data need not be counted', async () => {
  const file = changed(
    '<UnstructuredGrid>',
    '<UnstructuredGrid TimeValues="0.5 2"><FieldData><DataArray type="Int32" Name="CYCLE">7</DataArray></FieldData>',
  )
    .replace('Name="température"', '$& TimeStep="0"')
    .replace(
      '</PointData>',
      '<DataArray type="Int8" Name="température" TimeStep="1">5 6 7 8</DataArray>$&',
    );
  expect(valuesOf(await readXml(file))).toEqual([1000, 2.5, -3, 4]);
  const later = await readXml(file, { time: 2 });
  expect([valuesOf(later), later.metadata]).toEqual([[5, 6, 7, 8], { time: 2, cycle: 7 }]);
});

test.each([{}, { ascii: true }, { encoding: 'base64' }, { compression: 'zlib' }])(
  "arrays longer than the window and the block come back with %j, by the browser's code and Node's",
  async (options) => {
    const values = Float64Array.from({ length: 2 ** 16 + 1 }, (_, i) => i / 3e9);
    const data = await readXml(TETRAHEDRON);
    const store = memoryStore();
    await asInBrowser(() =>
      store.write(vtkXmlFiles(data.withField(wholeField('long', values)), 'a.vtu', options)),
    );
    for (const read of [(...args) => asInBrowser(() => readVtkXml(...args)), readVtkXml]) {
      const found = (await read(store, 'a.vtu', {})).data.partitions[0]
        .field('long')
        .values.toTypedArray();
      expect(Buffer.from(found.buffer).equals(Buffer.from(values.buffer))).toBe(true);
    }
  },
);

test('a file longer than the longest string is read in parts', async () => {
  const [head, tail] = TETRAHEDRON.replace('</VTKFile>', '<AppendedData encoding="raw">_|')
    .replace(/format="ascii">\n1000.*\n/, `format="appended" offset="${2 ** 33}">`)
    .split('|');
  const placed = [
    [0, bytes(head)],
    [bytes(head).length + 2 ** 33, bytes(Uint32Array.of(32), Float64Array.of(1, 2, 3, 4), tail)],
  ];
  const readInto = (target, offset) => {
    target.fill(0);
    for (const [start, part] of placed) {
      const from = Math.max(start, offset);
      if (from < offset + target.length)
        target.set(part.subarray(from - start, offset + target.length - start), from - offset);
    }
    return target.length;
  };
  const source = {
    name: 'big.vtu',
    size: placed[1][0] + placed[1][1].length,
    readInto,
    read: async (offset, length) => placed[0][1].subarray(offset, offset + length),
    close: async () => {},
  };
  const [data] = await load('big.vtu', {}, { open: async () => source });
  expect(valuesOf(data)).toEqual([1, 2, 3, 4]);
});
