import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { needCorpus, needPython, runPython } from '@meshwright/testing';
import { expect, test, vi } from 'vitest';
import { openViewer } from './viewer.js';

vi.setConfig({ testTimeout: 300_000 });

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const counted = (count) => count.toLocaleString('en');

function needVtk(context) {
  const python = needPython(context, 'vtkmodules');
  const script = join(import.meta.dirname, 'with_vtk.py');
  return (...words) => runPython(python, script, ...words.map(String));
}

test('post.vtk is clipped and contoured as VTK does it', async (context) => {
  const [data, vtk] = [join(needCorpus(context), 'vtk'), needVtk(context)];
  const { points, cells } = readJson(data, 'expected.json')['post.vtk'];
  const viewer = await openViewer(context, '?file=data/post.vtk', { data });
  expect(await viewer.facts('Result')).toMatchObject({
    Cells: counted(cells),
    Points: counted(points),
  });
  // Or a changed canvas would prove nothing.
  expect((await viewer.pixels()).equals(await viewer.pixels())).toBe(true);

  await viewer.expectRedrawn(() => viewer.add('clip'));
  await viewer.expectRedrawn(() => viewer.add('contour'));
  const y = await viewer.expectRedrawn(() => viewer.drag('Origin y', 0.4));
  const level = await viewer.expectRedrawn(() => viewer.drag('Value 1', 0.3));
  expect(y).toBeLessThan(-0.3);
  expect(level).toBeLessThan(0.9);

  const ours = vtk('describe', await viewer.export('.vtp'));
  const theirs = vtk('contour', join(data, 'post.vtk'), 'Pressure', level, y);
  expect(ours.area / theirs.area).toBeCloseTo(1, 5);
  expect(ours.bounds).toEqual(theirs.bounds.map((end) => expect.closeTo(end, 4)));
  expect(ours.ranges.Pressure).toEqual([expect.closeTo(level, 5), expect.closeTo(level, 5)]);
  expect((await viewer.facts('Result')).Cells).toBe(counted(ours.cells));
});

test('the eight domains of the Laghos run are clipped and contoured', async (context) => {
  const [data, vtk] = [join(needCorpus(context), 'simulations'), needVtk(context)];
  const [run, field] = ['laghos_tg.cycle_000350', 'specific_internal_energy'];
  const { topologies, fields } = readJson(data, 'expected.json')[`${run}.root`];
  const { samples } = readJson(data, `${run}.samples.json`);
  const viewer = await openViewer(context, `?file=data/${run}.root`, { data });
  expect(await viewer.facts('Result')).toMatchObject({
    Domains: '8',
    Cells: counted(topologies.main.cells),
  });
  await viewer.choose('Topology', 'boundary');
  expect((await viewer.facts('Result')).Cells).toBe(counted(topologies.boundary.cells));
  await viewer.choose('Topology', 'main');
  await viewer.expectRedrawn(() => viewer.choose('Colour by', field));

  await viewer.expectRedrawn(() => viewer.add('clip'));
  const tolerance = Number(
    await viewer.page.getByRole('textbox', { name: 'Tolerance' }).inputValue(),
  );
  const y = await viewer.expectRedrawn(() => viewer.drag('Origin y', 0.3));
  const clipped = await viewer.export('.vtu');
  // The run fills the unit cube, but for the gaps that tessellating leaves between domains.
  expect(Math.abs(vtk('describe', clipped).volume - (1 - y))).toBeLessThan(0.01);

  const values = vtk(
    'sample',
    clipped,
    field,
    JSON.stringify(samples.map(({ position }) => position)),
  );
  const found = samples.flatMap((sample, n) =>
    values[n] === null ? [] : { ...sample, ours: values[n] },
  );
  expect(found.length).toBeGreaterThan(
    0.9 * samples.filter(({ position }) => position[1] > y).length,
  );
  for (const { position, values, ours } of found) {
    expect(position[1]).toBeGreaterThan(y);
    expect(Math.abs(ours - values[field][0])).toBeLessThan(
      2 * tolerance * (fields[field].max - fields[field].min),
    );
  }

  await viewer.expectRedrawn(() => viewer.add('contour'));
  const level = await viewer.expectRedrawn(() => viewer.drag('Value 1', 0.35));
  const ours = vtk('describe', await viewer.export('.vtp'));
  expect(ours.area / vtk('contour', clipped, field, level, -1).area).toBeCloseTo(1, 3);
  expect(ours.ranges[field]).toEqual([expect.closeTo(level, 4), expect.closeTo(level, 4)]);
  expect(ours.bounds[2]).toBeCloseTo(y, 6);
});
