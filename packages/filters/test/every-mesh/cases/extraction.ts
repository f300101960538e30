import { expect } from 'vitest';
import {
  externalFaces,
  extractEdges,
  extractStructured,
  removeGhostCells,
  threshold,
} from '../../../src/index.js';
import {
  expectClosed,
  expectPartsOfCells,
  keyOf,
  sourcePoints,
  valuesOf,
  volumeInside,
} from '../../geometry-checks.js';
import { cellsOf, range } from '../../meshes.js';

/** The output has just the cells that pass `test`, whole, and just their points. */
const keeps = (test) => (output, input) => {
  const wanted = cellsOf(input).flatMap((cell, id) =>
    test(cell, id, input) ? { ...cell, id } : [],
  );
  const [points, ids] = [sourcePoints(output), valuesOf(output, 'cellId')];
  const found = cellsOf(output).map(({ shape, pointIds }, n) => ({
    shape,
    pointIds: pointIds.map((id) => points[id]),
    id: ids[n],
  }));
  expect(found).toEqual(wanted);
  expect(output.pointCount).toBe(new Set(wanted.flatMap(({ pointIds }) => pointIds)).size);
  expect(['single-shape', 'explicit']).toContain(output.cells.kind);
  expectPartsOfCells(output, input);
};

const linearAt = (input, id) => input.field('linear').values.get(id);
const GRIDS = ['uniform 3-D', 'rectilinear 3-D', 'curvilinear 3-D', 'strided', 'uniform 2-D'];

// Of 5 × 4 × 3 points: the edges along the axes, a diagonal in some or all faces, and one in each cube.
const [ALONG_AXES, SQUARES] = [
  4 * 4 * 3 + 5 * 3 * 3 + 5 * 4 * 2,
  4 * 3 * 3 + 4 * 4 * 2 + 5 * 3 * 2,
];
const EDGE_COUNTS = {
  tetrahedra: ALONG_AXES + SQUARES + 24,
  wedges: ALONG_AXES + 36,
  extruded: 6 * (5 + 4),
  lines: 4,
  empty: 0,
};

export default [
  {
    filter: threshold,
    label: 'all points',
    options: { field: 'linear', min: 0.9 },
    check: keeps(({ pointIds }, _, input) => pointIds.every((id) => linearAt(input, id) >= 0.9)),
  },
  {
    filter: threshold,
    label: 'any point, inverted',
    options: { field: 'linear', min: -9, max: 1.1, any: true, invert: true },
    check: keeps(({ pointIds }, _, input) => pointIds.every((id) => linearAt(input, id) > 1.1)),
  },
  {
    filter: threshold,
    label: 'cells',
    options: { field: 'material', min: 1, max: 1 },
    check: keeps((_, id) => id % 3 === 1),
  },
  {
    filter: removeGhostCells,
    options: { ghosts: 'material' },
    check: keeps((_, id) => id % 3 === 0),
  },
  {
    filter: externalFaces,
    check(output, input, { dimension, measure }) {
      if (dimension < 3) return expect(cellsOf(output)).toEqual(cellsOf(input));
      expectPartsOfCells(output, input);
      expectClosed(output);
      expect(volumeInside(output)).toBeCloseTo(measure, 9);
      // Faces left inside would come in pairs, and so be closed and enclose nothing.
      expect(new Set(cellsOf(output).map(({ pointIds }) => keyOf(pointIds))).size).toBe(
        output.cellCount,
      );
    },
  },
  {
    filter: extractEdges,
    check(output, input, { name, dimension }) {
      expectPartsOfCells(output, input);
      expect(new Set(cellsOf(output).map(({ pointIds }) => keyOf(pointIds))).size).toBe(
        output.cellCount,
      );
      const pyramids = cellsOf(input).filter(({ pointIds }) => pointIds.length === 5).length;
      // In the plane, Euler's formula. The strip is eight triangles.
      const faces = input.cellCount + (name === 'polygons' ? 7 : 0);
      const points = new Set(cellsOf(input).flatMap(({ pointIds }) => pointIds)).size;
      expect(output.cellCount).toBe(
        EDGE_COUNTS[name] ??
          (dimension === 3 ? ALONG_AXES + (8 * pyramids) / 6 : points + faces - 1),
      );
    },
  },
  {
    filter: extractStructured,
    options: { min: [0, 1], stride: [2, 1, 2] },
    on: ({ name }) => GRIDS.includes(name),
    check(output, input, { dimension }) {
      const layers = dimension === 3 ? [0, 2] : [0];
      const ids = layers.flatMap((k) =>
        [1, 2, 3].flatMap((j) => range(3).map((i) => 2 * i + 5 * j + 20 * k)),
      );
      expect(output.cells.dimensions).toEqual([3, 3, layers.length]);
      expect(sourcePoints(output)).toEqual(ids);
      expect([...output.points]).toEqual(ids.map((id) => input.points.get(id)));
      expect(valuesOf(output, 'cellId')).toEqual([4, 6, 8, 10]);
      expect(output.points.storage.kind === 'product').toBe(
        input.points.storage.kind === 'product',
      );
    },
  },
];
