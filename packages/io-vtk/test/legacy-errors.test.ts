import { memoryStore } from '@meshwright/io';
import { isMeshwrightError } from '@meshwright/types';
import { expect, test } from 'vitest';
import { readLegacyVtk } from '../src/index.js';
import { describeData } from './descriptions.js';
import { ascii, binary, collectWarnings, read, TETRAHEDRON } from './reading.js';

const changed = (from, to) => TETRAHEDRON.replace(from, to);
const SPLIT = 'DATASET POLYDATA POINTS 0 float\nVERTICES 3 2\nOFFSETS vtktypeint64';
const GRID = 'DATASET STRUCTURED_POINTS\nDIMENSIONS';

test.each([
  ['', 'line 1: Expected "# vtk DataFile Version", but found the end of the file.'],
  ['<?xml version="1.0"?>', 'line 1: Expected "# vtk DataFile Version", but found "<?xml".'],
  [changed('ASCII', 'TEXT'), 'line 3: Expected ASCII or BINARY, but found "TEXT".'],
  [changed('UNSTRUCTURED_GRID', 'MESH'), /line 4: Expected one of .*POLYDATA.*found "MESH"/],
  [changed('4 float', '4 real'), /line 5: Expected a data type .* found "real"/],
  [changed('4 float', '-4 float'), 'line 5: Expected the number of points, but found "-4".'],
  [changed('4 float', '5 float'), /line 8: Expected number 13 of 15 for POINTS .* found "CELLS"/],
  [changed('4 float', '3 float'), /line 7: Expected CELLS, .* found "0"/],
  [changed('4 float', '2000000000 float'), 'line 5: Expected 6000000000 numbers for POINTS'],
  [changed('2.5', '2,5'), /line 15: Expected number 2 of 4 .*"température".* found "2,5"/],
  [changed('\n7', '\n7.5'), /line 19: .*\(int32\), but found "7.5"/],
  [changed('\n7', '\n2147483648'), /line 19: .*\(int32\), but found "2147483648"/],
  [changed('int\n7', 'vtktypeuint64\n-7'), /line 19: .*\(uint64\), but found "-7"/],
  [changed('4 0 1 2 3', '4 0 1 2 4'), /line 8: .*point 4, but there are 4 points/],
  [changed('4 0 1 2 3', '5 0 1 2 3'), /line 8: .*cell 0 does not fit/],
  [changed('4 0 1 2 3', '3 0 1 2 3'), /line 8: .*they take only 4/],
  [changed('CELLS 1', 'CELLS 2000000000'), /line 8: Expected 2000000000 cells in the 5 numbers/],
  [changed('\n10\n', '\n12\n'), /line 8: Cell 0 is a hexahedron/],
  [changed('\n10\n', '\n42\n'), /line 8: Cell 0 is a polyhedron/],
  [changed('\n10\n', '\n266\n'), 'line 10: Expected a VTK cell type for cell 0, but found 266.'],
  [
    changed('TYPES 1\n', 'TYPES 2\n1 '),
    'line 10: Expected a type for each of 1 cells, but found 2',
  ],
  [changed('CELL_TYPES 1\n10\n', ''), 'line 10: Expected CELL_TYPES, but found "POINT_DATA".'],
  [changed('POINT_DATA 4', 'POINT_DATA 5'), /line 12: .*points, which is 4, but found "5"/],
  [changed('SCALARS', 'SCALAR'), /line 13: Expected a keyword .* found "SCALAR"/],
  [ascii(`${SPLIT} 0 3 2 CONNECTIVITY int 0 0`), /line 6: .*offsets.* 2 follows 3/],
  [ascii(`${SPLIT} 0 1 1 CONNECTIVITY int 0 0`), /line 6: .*offsets.* from 0 to 1/],
  [binary(SPLIT, BigInt64Array.of(0n, 2n ** 32n + 1n, 2n)), /byte \d+: .* found 4294967297/],
  [
    ascii('DATASET STRUCTURED_GRID DIMENSIONS 2 1 1\nPOINTS 1 int 0 0 0'),
    /line 5: Expected 2 points/,
  ],
  [
    binary('DATASET POLYDATA', 'POINTS 2000000000 double'),
    'byte 82: Expected 48000000000 bytes for POINTS, but the file ends after 0.',
  ],
])('a malformed file is an error with its place and cause (%#)', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
  await expect(read(content)).rejects.toMatchObject({ code: 'format', place: { file: 'in.vtk' } });
});

test.each([
  [ascii(`${GRID} 2000 2000 2000`), {}, 'limit', /in.vtk: line 5: .*at most 2147483647 points/],
  [changed('4 float', '4000000000 float'), {}, 'limit', /line 5: .*at most 2147483647 points/],
  [ascii('FIELD f 1 a 2000000000 0 int'), {}, 'limit', /at most \d+ components/],
  [ascii('DATASET TABLE'), {}, 'unsupported', /Cannot read a TABLE/],
  [TETRAHEDRON, { fields: ['materail'] }, 'data', /no field "materail". Did you mean "material"/],
  [TETRAHEDRON, { domains: [0, 1] }, 'data', /no domain 1/],
  [TETRAHEDRON, { topology: 'walls' }, 'data', /no topology "walls"/],
])('other refusals have their own types (%#)', async (content, options, code, message) => {
  await expect(read(content, options)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test('a missing file is a file error', async () => {
  await expect(readLegacyVtk(memoryStore(), 'no.vtk', {})).rejects.toMatchObject({ code: 'file' });
});

/** The data set in `content`, or `undefined` if it is refused with a typed error. */
async function readOrRefuse(content) {
  try {
    return await read(content);
  } catch (error) {
    if (isMeshwrightError(error) && error.message.startsWith('in.vtk: ')) return undefined;
    throw error;
  }
}

const STRIP = binary(
  'DATASET POLYDATA\nPOINTS 4 double',
  Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0),
  'METADATA\nINFORMATION 1\nNAME UNITS_LABEL LOCATION vtkDataArray\nDATA m\n',
  'TRIANGLE_STRIPS 2 4\nOFFSETS vtktypeint64',
  BigInt64Array.of(0n, 4n),
  'CONNECTIVITY vtktypeint64',
  BigInt64Array.of(0n, 1n, 2n, 3n),
  'CELL_DATA 1\nSCALARS pair long 2\nLOOKUP_TABLE default',
  BigInt64Array.of(10n, -20n),
  'METADATA\nCOMPONENT_NAMES\nfirst\nsecond\n',
  'POINT_DATA 4\nCOLOR_SCALARS grey 1',
  Uint8Array.of(10, 32, 0, 255),
  'FIELD FieldData 2\nlabels 1 4 string',
  Uint8Array.of(0xc1, 97, 0xc0, 0x80, 1, 98, 0xc0),
  'flags 1 4 bit',
  Uint8Array.of(0b1010_0000),
);

test.each([
  ['ASCII', Buffer.from(TETRAHEDRON)],
  ['binary', STRIP],
])('%s cut off at any byte is refused, or is the start of the whole', async (_, bytes) => {
  collectWarnings();
  const whole = describeData(await read(bytes));
  for (let length = 0; length < bytes.length; length++) {
    const data = await readOrRefuse(bytes.subarray(0, length));
    if (!data) continue;
    const { points, cells, fields } = describeData(data);
    expect([points, cells]).toEqual([whole.points, whole.cells.slice(0, cells.length)]);
    for (const [key, { values }] of Object.entries(fields)) {
      expect(values, `${key} at ${length}`).toEqual(whole.fields[key].values);
    }
  }
});
