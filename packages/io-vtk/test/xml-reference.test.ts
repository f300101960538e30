import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { uniformLayoutOf } from '@meshwright/arrays';
import { Shape } from '@meshwright/cells';
import { needPython, runPython, temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { asGrid, describeData, describeWithVtk, script } from './descriptions.js';
import { asInBrowser, collectWarnings, load, save } from './reading.js';

function writtenByVtk(context, group) {
  const python = needPython(context, 'vtkmodules');
  return { python, paths: runPython(python, script('write_xml.py'), group, temporaryFolder()) };
}

const like = (data, description) =>
  data.cells.kind === 'structured' ? asGrid(description) : description;

test('every version, encoding, compressor, header width and byte order reads alike', async (context) => {
  const { python, paths } = writtenByVtk(context, 'combinations');
  const versions = paths.map(
    (path) => /<VTKFile[^>]* version="(.*?)"/.exec(readFileSync(path, 'latin1'))[1],
  );
  expect([paths.length, new Set(versions)]).toEqual([256, new Set(['0.1', '1.0', '2.2'])]);
  const [plain, curved] = describeWithVtk(python, [paths[0], paths[128]]);
  const warnings = collectWarnings();
  for (const [index, path] of paths.entries()) {
    const [data] = await load(path);
    expect(describeData(data), basename(path)).toEqual(index < 128 ? plain : curved);
  }
  const zlib = paths.find((path) => path.includes('plain-raw-ZLib'));
  const [data] = await asInBrowser(() => load(zlib));
  expect(describeData(data)).toEqual(plain);
  expect(warnings).toEqual([]);
});

test('each kind of data set reads as in VTK, and VTK reads every form of our copy alike', async (context) => {
  const { python, paths } = writtenByVtk(context, 'kinds');
  const descriptions = describeWithVtk(python, paths);
  const warnings = collectWarnings();
  const copies = [];
  for (const [index, path] of paths.entries()) {
    const [name, [data]] = [basename(path), await load(path)];
    // VTK complains of its own empty files.
    expect(describeData(data), name).toEqual(
      like(data, { ...descriptions[index], complaints: '' }),
    );
    expect(uniformLayoutOf(data.points) !== undefined, name).toBe(/uniform|flipped/.test(name));
    if (name.includes('ascii')) continue;
    const own = name.slice(-3);
    for (const [extension, options] of [
      [own, {}],
      [own, { ascii: true }],
      [own, { encoding: 'base64' }],
      [own, { compression: 'zlib' }],
      ...[false, true].flatMap((ascii) =>
        ['4.2', '5.1'].map((legacyVersion) => ['vtk', { ascii, legacyVersion }]),
      ),
    ]) {
      copies.push([
        data,
        await save(data, `${path}-${Object.values(options).join('-')}.${extension}`, options),
      ]);
    }
  }
  const found = describeWithVtk(
    python,
    copies.map(([, path]) => path),
  );
  for (const [index, [data, path]] of copies.entries()) {
    expect(like(data, found[index]), basename(path)).toEqual(describeData(data));
    expect(describeData((await load(path)).partitions[0]), basename(path)).toEqual(
      describeData(data),
    );
  }
  expect(warnings).toEqual([]);
});

test("VTK's multiblock and parallel files are partitions, and join up again", async (context) => {
  const { python, paths } = writtenByVtk(context, 'indices');
  const [blocks, ...images] = await Promise.all(paths.map((path) => load(path)));
  const folder = temporaryFolder();
  const copies = [
    await save(blocks, join(folder, 'copy.vtm')),
    await save(images[0], join(folder, 'copy.vti')),
    await save(images[1], join(folder, 'copy.pvti')),
  ];
  const descriptions = describeWithVtk(python, [...paths, ...copies]);
  expect(descriptions.slice(3)).toEqual(descriptions.slice(0, 3));

  expect(
    blocks.partitions.map((data) => ({ name: data.metadata.name, ...describeData(data) })),
  ).toEqual(
    descriptions[0].blocks.map((block, b) => ({
      ...like(blocks.partitions[b], block),
      complaints: '',
    })),
  );
  for (const image of images)
    expect([image.partitions.length, image.cellCount]).toEqual([3, 4 * 3 * 2]);
});

test('the points of curved hexahedra are renumbered in old files, as VTK does', async (context) => {
  const [python, folder] = [needPython(context, 'vtkmodules'), temporaryFolder()];
  const array = (name, type, values, width = 1) =>
    `<DataArray Name="${name}" type="${type}" NumberOfComponents="${width}" format="ascii">${values.join(' ')}</DataArray>`;
  const range = (length) => Array.from({ length }, (_, i) => i);
  const paths = ['0.1', '2.0', '2.1'].flatMap((version) =>
    [undefined, [1, 2, 4]].map((degrees) => {
      const size = degrees ? 2 * 3 * 5 : 64;
      const path = join(folder, `${version}-${size}.vtu`);
      writeFileSync(
        path,
        `<VTKFile type="UnstructuredGrid" version="${version}"><UnstructuredGrid>
        <Piece NumberOfPoints="${size}" NumberOfCells="2">
        ${degrees ? `<CellData HigherOrderDegrees="HigherOrderDegrees">${array('HigherOrderDegrees', 'Float32', [...degrees, ...degrees], 3)}</CellData>` : ''}
        <Points>${array('p', 'Float32', range(3 * size), 3)}</Points>
        <Cells>${array('connectivity', 'Int32', [...range(size), ...range(size)])}${array('offsets', 'Int32', [size, 2 * size])}
        ${array('types', 'UInt8', [Shape.lagrangeHexahedron, Shape.bezierHexahedron])}</Cells>
        </Piece></UnstructuredGrid></VTKFile>`,
      );
      return path;
    }),
  );
  const copies = [];
  for (const path of paths) copies.push(await save(await load(path), `${path}.vtu`));
  const descriptions = describeWithVtk(python, [...paths, ...copies]);
  expect(descriptions[0].cells).not.toEqual(descriptions[4].cells);
  expect(descriptions.slice(paths.length)).toEqual(descriptions.slice(0, paths.length));
  for (const [index, path] of paths.entries()) {
    const [data] = await load(path, { fields: [] });
    expect(describeData(data), basename(path)).toEqual(descriptions[index]);
  }
});
