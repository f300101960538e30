import { expect } from 'vitest';
import {
  append,
  cleanGrid,
  connectedComponents,
  partition,
  surfaceNormals,
  toCartesian,
  transform,
  tube,
  warpByScalar,
  warpByVector,
} from '../../../src/index.js';
import {
  areaVector,
  expectClosed,
  expectPartsOfCells,
  expectNear,
  loopsOf,
  valuesOf,
  volumeInside,
} from '../../geometry-checks.js';
import { cellsOf } from '../../meshes.js';

/** Each point is where `move` takes it, given its old place and its value of `linear`. */
const moves = (move) => (output, input) => {
  const linear = valuesOf(input, 'linear');
  expectNear(
    [...output.points],
    [...input.points].map((point, n) => move(point, linear[n])),
    1e-6,
  );
  expect(cellsOf(output)).toEqual(cellsOf(input));
};

export default [
  {
    filter: cleanGrid,
    check(output, input) {
      expectPartsOfCells(output, input);
      expect(output.cellCount).toBe(input.cellCount);
      expect(output.pointCount).toBe(
        new Set(cellsOf(input).flatMap(({ pointIds }) => pointIds)).size,
      );
    },
  },
  {
    filter: cleanGrid,
    label: 'with a tolerance that collapses every cell',
    options: { mergeDistance: 10, keepPoints: true },
    check: (output, input) =>
      expect([output.pointCount, output.cellCount]).toEqual([Math.min(input.pointCount, 1), 0]),
  },
  {
    filter: partition,
    options: { count: 3 },
    check(output, input) {
      const placesIn = (data) =>
        cellsOf(data)
          .map(({ pointIds }) => pointIds.map((id) => data.points.get(id)).join())
          .sort();
      expect(placesIn(output)).toEqual(placesIn(input));
    },
  },
  { filter: append, check: moves((point) => point) },
  {
    filter: connectedComponents,
    check: (output, input) =>
      expect(valuesOf(output, 'component')).toEqual(cellsOf(input).map(() => 0)),
  },
  {
    filter: transform,
    options: { scale: 2, angle: 90, translate: [1, 0, 0] },
    check(output, input) {
      moves(([x, y, z]) => [1 - 2 * y, 2 * x, 2 * z])(output, input);
      expectNear(
        valuesOf(output, 'swirl'),
        valuesOf(input, 'swirl').map(([x, y, z]) => [-2 * y, 2 * x, 2 * z]),
      );
    },
  },
  {
    filter: warpByVector,
    options: { field: 'swirl', scale: 2 },
    check: moves(([x, y, z]) => [x - 2 * y, y + 2 * x, 2 * z]),
  },
  {
    filter: warpByScalar,
    options: { field: 'linear', scale: 3 },
    check: moves(([x, y, z], f) => [x, y, z + 3 * f]),
  },
  {
    filter: toCartesian,
    options: { system: 'cylindrical' },
    check: moves(([r, theta, z]) => [r * Math.cos(theta), r * Math.sin(theta), z]),
  },
  {
    filter: tube,
    options: { radius: 0.5, sides: 6 },
    on: ({ dimension }) => dimension <= 1,
    check(output, input, { measure }) {
      expectClosed(output);
      expect(volumeInside(output)).toBeCloseTo(measure * 1.5 * Math.sqrt(3) * 0.25, 9);
      expectNear(
        valuesOf(output, 'normals'),
        [...output.points].map(([, y, z]) => [0, 2 * y, 2 * z]),
        1e-6,
      );
      expectNear(
        valuesOf(output, 'linear'),
        [...output.points].map(([x]) => x),
      );
    },
  },
  {
    filter: surfaceNormals,
    options: { cells: true, outward: true, flip: true },
    on: ({ dimension }) => dimension === 2 || dimension === 0,
    check(output, input) {
      expectPartsOfCells(output, input);
      expectNear(
        valuesOf(output, 'normals', 'cell'),
        cellsOf(output).map(() => [0, 0, -1]),
      );
      for (const loop of loopsOf(output)) {
        expect(areaVector(output, loop)[2]).toBeLessThan(0);
        expectNear(output.field('normals', 'point').values.get(loop[0]), [0, 0, -1]);
      }
    },
  },
];
