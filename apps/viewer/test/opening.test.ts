import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { dataSetToTree, exampleMesh, uniformGrid, write, writeDomains } from 'meshwright';
import { expect, test, vi } from 'vitest';
import { EXAMPLES } from '../src/files/examples.js';
import { cube, viewCube } from './cube.js';
import { openViewer } from './viewer.js';

vi.setConfig({ testTimeout: 300_000 });

const cellsIn = async (viewer) => (await viewer.facts('Result')).Cells;
const alertIn = ({ page }) => page.getByRole('alert').innerText();
const row = (cells) => uniformGrid({ dimensions: [cells + 1, 2, 2] });

test('the first screen shows an example, and so does each of the others', async (context) => {
  const viewer = await openViewer(context, '');
  for (const example of EXAMPLES) {
    if (example !== EXAMPLES[0]) {
      await viewer.expectRedrawn(async () => {
        await viewer.button('Open').click();
        await viewer.button(`${example.title} ${example.about}`).click();
      });
    }
    expect(await viewer.region('Data').innerText()).toContain(example.path);
    expect(await cellsIn(viewer)).not.toBe('0');
    expect(await viewer.page.getByRole('alert').count()).toBe(0);
  }
});

test('a dropped folder opens at its root, and a missing domain is named', async (context) => {
  const viewer = await openViewer(context, '?example=wavelet.vti');
  const folder = temporaryFolder();
  await write(cube(), join(folder, 'cube.root'));
  await viewer.drop(folder);
  expect(await viewer.facts('Result')).toMatchObject({ Domains: '2', Cells: '64' });

  rmSync(join(folder, 'cube/domain_000001.hdf5'));
  await viewer.drop(folder);
  expect(await alertIn(viewer)).toContain('cube/domain_000001.hdf5');
});

test("the address's seams hold for each file, and for the exported command", async (context) => {
  const viewer = await openViewer(context, '?example=wavelet.vti&seams=keep');
  const folder = temporaryFolder();
  await write(cube(), join(folder, 'cube.root'));
  await viewer.drop(folder);
  expect(new URL(viewer.page.url()).search).toBe('?seams=keep');
  await viewer.add('external faces');
  // Each half has two sides of 4 × 4 faces, and four of 2 × 4.
  expect(await cellsIn(viewer)).toBe('128');
  await viewer.button('Export').click();
  expect(await viewer.page.getByRole('dialog').innerText()).toContain('cube.root --seams=keep');
});

test('a root that came alone is completed by its folder', async (context) => {
  const viewer = await openViewer(context, '?example=wavelet.vti');
  const folder = temporaryFolder();
  await write(cube(), join(folder, 'cube.root'));
  await viewer.button('Open').click();
  await viewer.give('Choose files', join(folder, 'cube.root'));
  expect(await alertIn(viewer)).toContain('cube/domain_000000.hdf5');
  await viewer.give('Add the folder', join(folder, 'cube'));
  await viewer.region('Data').getByText('cube.root').waitFor();
  expect(await viewer.page.getByRole('alert').count()).toBe(0);
});

test('a bad file gives a message and leaves the viewer working', async (context) => {
  const viewer = await viewCube(context);
  writeFileSync(
    join(viewer.data, 'cut.vtk'),
    '# vtk DataFile Version 3.0\ncut\nASCII\nDATASET POLYDATA\nPOINTS 3 float\n0 0',
  );
  await viewer.drop(join(viewer.data, 'cut.vtk'));
  expect(await alertIn(viewer)).toContain('Cannot open cut.vtk');
  await viewer.add('clip');
  expect(await viewer.facts('Result')).toMatchObject({ y: '0.5 to 1' });
});

test('a URL that fails is named, over an example', async (context) => {
  const viewer = await openViewer(context, '?file=data/absent.vtu');
  expect(await alertIn(viewer)).toContain('Cannot open absent.vtu');
  expect(await viewer.region('Data').innerText()).toContain(EXAMPLES[0].path);
  expect(new URL(viewer.page.url()).searchParams.get('file')).toBe('data/absent.vtu');
});

test('without WebGL it says so, and still filters', async (context) => {
  const viewer = await viewCube(context);
  await viewer.page.addInitScript('HTMLCanvasElement.prototype.getContext = () => null');
  await viewer.page.reload();
  await viewer.add('clip');
  expect(await viewer.page.getByRole('main').innerText()).toContain('no WebGL');
  expect(await viewer.facts('Result')).toMatchObject({ y: '0.5 to 1' });
});

test('names from files stay text', async (context) => {
  const [data, name] = [temporaryFolder(), '<img src=x><b>hot'];
  await write(cube(name), join(data, '<b>a #1.root'));
  const viewer = await openViewer(
    context,
    `?file=${encodeURIComponent(`data/${encodeURIComponent('<b>a #1.root')}`)}`,
    { data },
  );
  await viewer.add('contour');
  await viewer.choose('Colour by', name);
  await viewer.button('Log').click();
  await viewer.button('Export').click();
  expect(await viewer.page.locator('.legend figcaption').innerText()).toBe(name);
  expect(await viewer.region('Data').innerText()).toContain('<b>a #1.root');
  expect(await viewer.page.locator('img, b').count()).toBe(0);
});

test('the mesh is chosen among those of a root', async (context) => {
  const data = temporaryFolder();
  const [wall, fluid] = [
    exampleMesh('quads', { divisions: [2, 2] }),
    exampleMesh('hexahedra', { divisions: [3, 3, 3] }),
  ];
  await writeDomains(
    { wall: [dataSetToTree(wall)], fluid: [dataSetToTree(fluid)] },
    join(data, 'two.root'),
  );
  const viewer = await openViewer(context, '?file=data/two.root', { data });
  expect(await cellsIn(viewer)).toBe('4');
  await viewer.choose('Mesh', 'fluid');
  expect(await cellsIn(viewer)).toBe('27');
});

test.for(['a collection', 'numbered files'])(
  'the steps of %s keep the pipeline',
  async (kind, context) => {
    const folder = join(temporaryFolder(), 'run');
    mkdirSync(folder);
    const steps = [2, 9, 10];
    for (const n of steps) await write(row(n), join(folder, `row${n}.vti`));
    const listed = steps.map((n) => `<DataSet timestep="${n / 4}" file="row${n}.vti"/>`).join('');
    if (kind === 'a collection')
      writeFileSync(
        join(folder, 'run.pvd'),
        `<VTKFile type="Collection"><Collection>${listed}</Collection></VTKFile>`,
      );

    const viewer = await openViewer(context, '?example=wavelet.vti');
    await viewer.drop(folder);
    await viewer.add('external faces');
    const faces = [await cellsIn(viewer)];
    for (let press = 0; press < 2; press++) {
      await viewer.page.getByRole('slider', { name: 'Time step' }).press('ArrowRight');
      await viewer.settle();
      faces.push(await cellsIn(viewer));
    }
    expect(faces).toEqual(steps.map((n) => String(4 * n + 2)));

    await viewer.button('Play').click();
    await viewer.region('Data').getByText('2 of 3').waitFor();
  },
);
