import { join } from 'node:path';
import { needCorpus, needPython, runPython, temporaryFolder } from '@meshwright/testing';
import { describe, expect, test } from 'vitest';
import { cellsOf, range } from '../../filters/test/meshes.js';
import { randomSource } from '../../worklet/test/random-bodies.js';
import {
  boundsOf,
  cellField,
  extractStructured,
  fieldRange,
  toGenericMesh,
  indexArray,
  PartitionedDataSet,
  partitionsOf,
  probe,
  read,
  readDataSet,
  streamlines,
  tetrahedralize,
  vecMath,
  write,
} from '../src/node.js';

const script = join(import.meta.dirname, 'compare_flow.py');
const office = (context) => join(needCorpus(context), 'vtk', 'office.binary.vtk');

const files = {
  'the office': office,
  async 'the office in tetrahedra'(context) {
    const path = join(temporaryFolder(), 'office.vtu');
    await write(await tetrahedralize(await readDataSet(office(context))), path);
    return path;
  },
  'the tetrahedra of post.vtk': (context) => join(needCorpus(context), 'vtk', 'post.vtk'),
};

/** Random positions in the bounds of `data`, grown on each side by the share `beyond`. */
function positionsIn(data, count, beyond) {
  const { below } = randomSource(7);
  const share = () => -beyond + ((1 + 2 * beyond) * below(100_000)) / 100_000;
  return range(count).map(() => boundsOf(data).map(({ min, max }) => min + (max - min) * share()));
}

test.for(Object.keys(files))('probes of %s agree with vtkProbeFilter', async (name, context) => {
  const [path, python] = [await files[name](context), needPython(context, 'vtkmodules')];
  const data = await readDataSet(path);
  const points = positionsIn(data, 600, 0.05);
  const fields = data.fields
    .filter(({ association }) => association === 'point')
    .map((field) => field.name);
  const theirs = runPython(python, script, 'probe', path, JSON.stringify({ points, fields }));
  const ours = await probe(data.withField(cellField('cell', indexArray(data.cellCount))), {
    points: points.flat(),
  });

  // VTK takes in positions up to a thousandth of a cell outside it, which is a hundred times as far.
  const valid = [...ours.field('valid').values];
  expect(
    valid.filter((flag, n) => flag !== theirs.vtkValidPointMask[n][0]).length,
  ).toBeLessThanOrEqual(2);
  const inside = range(points.length).filter((n) => valid[n]);
  // For the same reason it sometimes extrapolates from the cell next door.
  const alike = inside.filter((n) => ours.field('cell').values.get(n) === theirs.cell[n][0]);
  expect(alike.length).toBeGreaterThan(Math.max(200, 0.98 * inside.length));
  for (const field of fields) {
    const { min, max } = fieldRange(data, field);
    for (const n of alike) {
      const value = [ours.field(field).values.get(n)].flat();
      expect(vecMath.distance(value, theirs[field][n])).toBeLessThan(1e-6 * (max - min));
    }
  }
});

function distanceToSegment(position, from, to) {
  const { distance, dot, lerp, subtract } = vecMath;
  const way = subtract(to, from);
  const share = dot(subtract(position, from), way) / dot(way, way);
  return distance(position, lerp(from, to, Math.max(0, Math.min(share, 1))));
}

describe('streamlines', () => {
  const options = { field: 'vectors' };

  test.for(Object.keys(files).slice(0, 2))(
    'of %s agree with vtkStreamTracer',
    async (name, context) => {
      const [path, python] = [await files[name](context), needPython(context, 'vtkmodules')];
      const data = await readDataSet(path);
      const points = positionsIn(data, 12, -0.2);
      const theirs = runPython(
        python,
        script,
        'trace',
        path,
        JSON.stringify({ points, field: 'vectors', length: 1.5 }),
      );
      expect(Object.keys(theirs).length).toBeGreaterThan(8);

      for (const [seed, rows] of Object.entries(theirs)) {
        const step = rows.at(-1)[0] / 3000;
        const line = await streamlines(data, {
          ...options,
          seeds: points[seed],
          step,
          steps: 3100,
        });
        const ours = [...line.points];
        for (const [time, ...position] of rows.slice(1)) {
          const gaps = ours.slice(1).map((end, n) => distanceToSegment(position, ours[n], end));
          const gap = Math.min(...gaps);
          // The lines are 1.5 long. VTK steps by length, and sums up its times only to first order.
          expect(gap).toBeLessThan(1e-4);
          expect(Math.abs(step * (gaps.indexOf(gap) + 0.5) - time)).toBeLessThan(
            0.01 * time + step,
          );
        }
      }
    },
  );

  test('of the office in eight partitions are those of the whole', async (context) => {
    const whole = await readDataSet(office(context));
    const corner = (n, upper) =>
      whole.cells.dimensions.map(
        (size, axis) => [0, size >> 1, size - 1][((n >> axis) & 1) + upper],
      );
    const parts = await Promise.all(
      range(8).map((n) => extractStructured(whole, { min: corner(n, 0), max: corner(n, 1) })),
    );
    const seeded = { ...options, seeds: positionsIn(whole, 30, 0).flat(), step: 0.2, steps: 300 };
    const expected = await streamlines(whole, seeded);
    const [actual] = await streamlines(new PartitionedDataSet(parts), seeded);
    expect(expected.pointCount).toBeGreaterThan(5000);
    expect(cellsOf(actual)).toEqual(cellsOf(expected));
    const gaps = [...actual.points].map((point, n) =>
      vecMath.distance(point, expected.points.get(n)),
    );
    expect(Math.max(...gaps)).toBeLessThan(1e-12);
  });
});

test.for([
  'laghos_tg.cycle_000350.root',
  'taylor_green_2d.cycle_000050.root',
  'curved_tets_000000.root',
  'esher_000000.root',
])('%s is probed at the values of its own elements', async (file, context) => {
  const run = await read(join(needCorpus(context), 'simulations', file));
  const samples = partitionsOf(run).flatMap((data) => {
    const mesh = toGenericMesh(data);
    return range(5).map((n) => {
      const cell = mesh.cell(Math.floor((n * mesh.cellCount) / 5));
      const at = [0.13, 0.81, 0.03].slice(0, cell.dimension);
      return {
        position: cell.position(at),
        values: mesh.attributes.map(({ name }) => [name, cell.interpolate(name, at)]),
      };
    });
  });
  const [found] = partitionsOf(
    await probe(run, { points: samples.flatMap(({ position }) => position) }),
  );
  expect(samples[0].values.length).toBeGreaterThan(0);
  samples.forEach(({ values }, n) => {
    for (const [name, value] of values)
      expect(vecMath.distance([found.field(name).values.get(n)].flat(), value)).toBeLessThan(1e-8);
  });
});

test('a streamline of a high-order run follows the velocity of its elements', async (context) => {
  const run = await read(join(needCorpus(context), 'simulations', 'laghos_tg.cycle_000350.root'));
  const options = { field: 'velocity', seeds: [0.3, 0.45, 0.4], step: 0.01, steps: 100 };
  const [line] = partitionsOf(await streamlines(run, { ...options, fieldsToPass: 'none' }));
  const points = [...line.points];
  const middles = points.slice(1).flatMap((point, n) => vecMath.lerp(points[n], point, 0.5));
  const [exact] = partitionsOf(await probe(run, { points: middles }));
  const { min, max } = fieldRange(run, 'velocity');
  expect(points).toHaveLength(101);
  [...exact.field('velocity').values].forEach((velocity, n) => {
    const traced = vecMath.scale(vecMath.subtract(points[n + 1], points[n]), 1 / options.step);
    // Twice the default tolerance of tessellation.
    expect(vecMath.distance(traced, velocity)).toBeLessThan(0.01 * (max - min));
  });
});
