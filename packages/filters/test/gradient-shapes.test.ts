import { referenceCell, Shape } from '@meshwright/cells';
import { pointField, unstructuredMesh } from '@meshwright/dataset';
import { expect, test } from 'vitest';
import { gradient } from '../src/index.js';
import { dot, range } from './meshes.js';

const SLOPE = [2, -3, 5];
const IN_PLANE = [2, -3, 0];

/** Moves each point its own way, so that no face stays flat. */
const shaken = (corners) =>
  corners.map((corner, n) => corner.map((x, axis) => x + Math.sin(7 * n + 3 * axis) / 10));
const cornersOf = (shape) => referenceCell(shape).corners;
const flat = (...numbers) =>
  range(numbers.length / 2).map((n) => [numbers[2 * n], numbers[2 * n + 1], 0]);
const toApex = (shape) => cornersOf(shape).map((at) => (at[2] === 0 ? [0.5, 0.5, 0] : at));

// prettier-ignore
test.for([
  ...['tetrahedron', 'pyramid', 'wedge', 'hexahedron', 'pentagonalPrism', 'hexagonalPrism'].map(
    (name) => [name, 'that is warped', shaken(cornersOf(Shape[name])), SLOPE],
  ),
  ...['wedge', 'hexahedron', 'pentagonalPrism', 'hexagonalPrism'].map(
    (name) => [name, 'whose base is one point', toApex(Shape[name]), SLOPE],
  ),
  ['voxel', 'of unit size', cornersOf(Shape.voxel), SLOPE],
  ['pixel', 'of unit size', cornersOf(Shape.pixel), IN_PLANE],
  ['triangle', 'that is obtuse', flat(0, 0, 1, 0, 3, 1), IN_PLANE],
  ['quad', 'with a straight corner', flat(0, 0, 1, 0, 2, 0, 1, 1), IN_PLANE],
  ['polygon', 'with straight corners', flat(0, 0, 1, 0, 2, 0, 2, 1, 1, 1, 0, 1), IN_PLANE],
  ['polygon', 'that is concave', flat(0, 0, 3, 0, 3, 1, 1, 1, 1, 3, 0, 3), IN_PLANE],
  ['triangleStrip', 'of three', flat(0, 0, 0, 1, 1, 0, 2, 1, 3, 0), IN_PLANE],
  ['line', 'along x', flat(0, 0, 2, 0), [2, 0, 0]],
  ['polyLine', 'along y', flat(0, 0, 0, 1, 0, 3), [0, -3, 0]],
])('a linear field has its exact gradient in a %s %s', async ([name, , corners, expected]) => {
  const cell = unstructuredMesh({
    points: Float64Array.from(corners.flat()),
    shapes: [Shape[name]],
    offsets: [0, corners.length],
    connectivity: range(corners.length),
    fields: [pointField('f', corners.map((corner) => 7 + dot(SLOPE, corner)))],
  });
  const slopes = (await gradient(cell, { field: 'f' })).requireField('gradient').values;
  expect([...slopes]).toEqual(corners.map(() => expected.map((x) => expect.closeTo(x, 9))));
});
