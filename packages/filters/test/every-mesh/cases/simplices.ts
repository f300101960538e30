import { expect } from 'vitest';
import { tetrahedralize, triangulate } from '../../../src/index.js';
import {
  areaVector,
  expectPartsOfCells,
  simplexMeasures,
  total,
  unsharedFaces,
} from '../../geometry-checks.js';
import { cellsOf } from '../../meshes.js';

function check(output, input, { dimension, measure, name }) {
  expectPartsOfCells(output, input);
  for (const { pointIds } of cellsOf(output)) expect(pointIds).toHaveLength(dimension + 1);
  const measures = simplexMeasures(output);
  expect(Math.min(...measures)).toBeGreaterThan(1e-3);
  expect(total(measures)).toBeCloseTo(measure, 9);
  if (dimension < 3 || name === 'extruded') return;
  // Neighbours that disagreed would leave faces open inside the box.
  const areas = unsharedFaces(output).map((face) => Math.hypot(...areaVector(output, face)));
  expect(total(areas)).toBeCloseTo(2 * (12 + 8 + 6), 9);
}

export default [
  { filter: triangulate, on: ({ dimension }) => dimension < 3, check },
  { filter: tetrahedralize, check },
];
