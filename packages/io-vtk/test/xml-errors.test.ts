import { memoryStore } from '@meshwright/io';
import { expect, test } from 'vitest';
import { describeData } from './descriptions.js';
import { asInBrowser, readXml, save } from './reading.js';
import {
  block,
  bytes,
  compressor,
  image,
  TETRAHEDRON,
  XZ_ZEROS,
  zlibBlock,
} from './xml-samples.js';

const changed = (from, to) => TETRAHEDRON.replace(from, to);
const ZLIB = compressor('ZLib');

test.each([
  ['', 'line 1: Expected <VTKFile>, but found the end of the file.'],
  ['<html>', 'line 1: Expected <VTKFile>, but found "<html>".'],
  [changed('</Points>', '</Cells>'), 'line 15: Expected </Points>, but found "</Cells>".'],
  [changed('Cells="1"', 'Cells=1'), /line 4: Expected name="value" in <Piece>/],
  [changed('Points="4"', 'Points="-4"'), /line 4: .*NumberOfPoints of <Piece>, but found "-4"/],
  [
    changed('Points="4"', 'Points="5"'),
    /line 8: Expected number 5 of 5 .*"température".*end of the array/,
  ],
  [changed('Points="4"', 'Points="2000000000"'), /line 7: Expected 2000000000 numbers/],
  [changed('2.5', '2,5'), /line 7: Expected number 2 of 4 .* found "2,5"/],
  [changed('Float64', 'Real'), /line 6: .*type of <DataArray>, but found "Real"/],
  [changed('0 1 2 3<', '0 1 2 4<'), /line 16: .*point 4, but there are 4 points/],
  [changed('>4<', '>-4<'), /line 16: .*offsets of <Cells> to rise, but -4 follows 0/],
  [changed('>10<', '>12<'), /line 16: Cell 0 is a hexahedron/],
  [changed('>10<', '>99<'), /line 16: .*shape id 99/],
  [changed('>10<', '>42<'), /line 16: Expected an array called faceoffsets/],
  [changed('format="ascii"', 'format="appended" offset="0"'), /line 6: Expected <AppendedData>/],
  [changed('format="ascii"', 'format="binary"'), /line 7: Expected more base64/],
  [
    image(bytes(Uint32Array.of(4e9))),
    /byte \d+: Expected 4000000000 bytes for the point field "a"/,
  ],
  [image(bytes(Uint32Array.of(2), Int16Array.of(1))), /Expected 4 numbers .* but it holds 1/],
  [image(bytes(Uint32Array.of(4e9, 8, 8)), ZLIB), /Expected 16000000000 bytes for the header/],
  [image(zlibBlock(4e9, new Uint8Array(8)), { ...ZLIB, count: 2e9 }), /cannot hold the 4000000000/],
  [image(zlibBlock(8, new Uint8Array(1e6)), ZLIB), /Block 1 of 1 .* more than its header says/],
  [image(zlibBlock(8, new Uint8Array(6)), ZLIB), /it holds 6 bytes, not 8/],
  [image(block(8, Uint8Array.of(1, 2, 3)), ZLIB), /Block 1 of 1 .* is damaged/],
  [
    image(block(8, Uint8Array.of(0x1f, 0, 1, 0, 200)), compressor('LZ4')),
    /more than its header says/,
  ],
  [image(block(8, Uint8Array.of(0x13, 0, 2, 0)), compressor('LZ4')), /before its start/],
  [image(block(4, XZ_ZEROS), { ...compressor('LZMA'), count: 2 }), /more than its header says/],
  [image(block(8, XZ_ZEROS.subarray(0, 30)), compressor('LZMA')), /is damaged/],
])('a malformed file is an error with its place and cause (%#)', async (content, message) => {
  for (const read of [readXml, () => asInBrowser(() => readXml(content))]) {
    await expect(read(content)).rejects.toThrow(message);
    await expect(read(content)).rejects.toMatchObject({
      code: 'format',
      place: { file: 'in.vtu' },
    });
  }
});

test.each([
  [changed('Points="4"', 'Points="4000000000"'), 'limit', /line 4: .*at most 2147483647/],
  [image('', { count: 3e9 }), 'limit', /at most 2147483647 points/],
  [`<VTKFile>${'<a>'.repeat(200)}`, 'limit', /more than 128 deep/],
  [image('', compressor('Zstd')), 'unsupported', /compressor "vtkZstdDataCompressor"/],
  ['<VTKFile type="Table"><Table/></VTKFile>', 'unsupported', /Cannot read a Table/],
])('other refusals have their own types (%#)', async (content, code, message) => {
  await expect(readXml(content)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test.each([{ ascii: true }, { encoding: 'base64' }, {}, { compression: 'zlib' }])(
  'a file written with %j and cut off at any byte is refused, unless only tags after raw data are lost',
  async (options) => {
    const [store, data] = [memoryStore(), await readXml(TETRAHEDRON)];
    const file = Buffer.from(store.files.get(await save(data, 'a.vtu', options, store)));
    const isRaw = file.includes('<AppendedData');
    const needed = isRaw ? file.lastIndexOf('\n  </AppendedData>') : file.lastIndexOf('>') + 1;
    for (let length = 0; length < file.length; length++) {
      const reading = readXml(file.subarray(0, length));
      if (length < needed)
        await expect(reading, `${length}`).rejects.toMatchObject({ code: 'format' });
      else expect(describeData(await reading)).toEqual(describeData(data));
    }
  },
);
