import { temporaryFolder } from '@meshwright/testing';
import { gyroid } from 'meshwright';
import { expect, test } from 'vitest';
import { areaOfTriangles } from '../src/area.js';
import { allAgree, differences, timingOf } from '../src/method.js';
import { parseOptions } from '../src/options.js';
import { saveMesh } from '../src/raw-mesh.js';
import { report } from '../src/reports/peers.js';
import { loadDataSet } from '../src/runners/meshwright.js';
import { sample } from '../src/runners/sample.js';

const outcome = { points: 10, cells: 16, measure: 100 };
const samplesOf = (...walls) => walls.map((wall) => ({ wall, cpu: 2 * wall }));
const result = (best, changes = {}) => ({
  name: 'VTK',
  filter: 'vtkThing',
  about: '1.2',
  samples: samplesOf(500, 400, 400, best, 400, 400),
  outcome: { ...outcome, ...changes },
});

test('the best is among the last five calls, and the first stands apart', () => {
  expect(timingOf(samplesOf(90, 1, 7, 5, 6, 8, 9))).toEqual({ first: 90, best: 5, cores: 2 });
});

test('every call gets data of its own', async () => {
  let loaded = 0;
  const seen = [];
  const { samples, output } = await sample(
    3,
    () => ++loaded,
    (input) => (seen.push(input), -input),
  );
  expect([seen, samples.length, output]).toEqual([[1, 2, 3], 3, -3]);
});

test('counts must be equal, and areas near', () => {
  expect(differences(outcome, { ...outcome, measure: 100.05 })).toEqual([]);
  expect(differences(outcome, { points: 11, cells: 16, measure: 101 })).toEqual([
    'points 11 against 10',
    'measure 101 against 100',
  ]);
  expect(differences({ ...outcome, measure: NaN }, outcome)).toHaveLength(1);
});

test('areas add up over triangles, with or without a count before each', () => {
  const points = [1, 1, 1, 4, 1, 1, 1, 5, 1, 1, 1, 3];
  expect(areaOfTriangles(points, [0, 1, 2, 0, 3, 1])).toBe(6 + 3);
  expect(areaOfTriangles(points, [3, 0, 1, 2, 3, 0, 2, 3], 4)).toBe(6 + 4);
});

test('the report has ratios, their geometric mean, versions and any disagreement', () => {
  const comparisons = [
    { workload: 'one', isHeadline: true, ours: result(10), peers: [result(80)] },
    { workload: 'two', isHeadline: true, ours: result(60), peers: [result(30, { cells: 17 })] },
  ];
  const lines = report(comparisons);
  expect(lines.slice(2, 6).map((line) => line.replace(/ +/g, ' '))).toEqual([
    '| one | Meshwright | 10.0 | | 500.0 | 2.0 | 10 points, 16 cells, measure 100.00 |',
    '| | VTK vtkThing | 80.0 | 0.13 | 500.0 | 2.0 | agrees |',
    '| two | Meshwright | 60.0 | | 500.0 | 2.0 | 10 points, 16 cells, measure 100.00 |',
    '| | VTK vtkThing | 30.0 | 2.0 | 500.0 | 2.0 | DIFFERS: cells 17 against 16 |',
  ]);
  expect(lines).toContain('Geometric mean of the 2 ratios: 0.50. Median: 1.06. Greatest: 2.00.');
  expect(lines.slice(-2)).toEqual(['Meshwright 1.2', 'VTK, 1.2']);
  expect([allAgree(comparisons.slice(0, 1)), allAgree(comparisons)]).toEqual([true, false]);
});

test('workloads are picked by part of their name', () => {
  const { workloads, threads } = parseOptions(['contour-te', '--threads', '3']);
  expect([workloads.map(({ name }) => name), threads]).toEqual([['contour-tets'], 3]);
  expect(() => parseOptions(['contour-gird'])).toThrow('Did you mean "contour-grid"');
});

test.for(['grid', 'tetrahedra'])('raw files hand over the same numbers: %s', async (cells) => {
  const numbersOf = (data) => [
    data.cellCount,
    data.cells.connectivity?.toTypedArray(),
    data.points.toTypedArray(),
    data.field('gyroid', 'point').values.toTypedArray(),
  ];
  const data = await gyroid({ dimensions: 5, cells });
  expect(numbersOf(loadDataSet(saveMesh(data, temporaryFolder())))).toEqual(numbersOf(data));
});
