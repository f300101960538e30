import { Shape } from '@meshwright/cells';
import { pointField, unstructuredMesh } from '@meshwright/dataset';
import { expect, test } from 'vitest';
import { toGenericMesh } from '../src/index.js';
import { Sector, tube } from './sector.js';

const near = (numbers, digits = 8) => numbers.map((x) => expect.closeTo(x, digits));
const cell = new Sector(0);

test('a cell knows its parts and its parametric space', () => {
  expect([cell.dimension, cell.edges().length, cell.faces().length, cell.nodes().length]).toEqual([
    3, 12, 6, 27,
  ]);
  expect(cell.corners()[6]).toEqual(near([0, 2, 1]));
  expect(cell.parametricCenter()).toEqual([0.5, 0.5, 0.5]);
  expect([
    cell.parametricDistance([0.5, 0.2, 1]),
    cell.parametricDistance([1.25, 0.5, 0.5]),
  ]).toEqual([0, 0.25]);
  const outer = cell.boundaries()[cell.closestBoundary([0.9, 0.5, 0.4])];
  expect(outer.interpolate('square', [0.3, 0.6])).toEqual(near([4]));
  expect(cell.bounds().flatMap(({ min, max }) => [min, max])).toEqual(near([0, 2, 0, 2, 0, 1]));
});

test('positions are located, and derivatives are those in space', () => {
  const at = [0.2, 0.7, 0.4];
  const [x, y, z] = cell.position(at);
  expect(cell.locate([x, y, z])).toEqual({
    at: near(at),
    distance: expect.closeTo(0, 9),
    inside: true,
  });
  expect(cell.locate([0.5, 0.5, 0.5]).inside).toBe(false);
  expect(cell.faces()[0].locate([x, y, z]).distance).toBeCloseTo(z, 9);
  expect(cell.derivatives('square', at)).toEqual([near([2 * x, 2 * y, 0])]);
});

test('a line meets the curved surface first where mathematics says', () => {
  const hit = cell.intersectLine([3, 4, 0.5], [0, 0, 0.5]);
  expect([hit.t, ...hit.position, hit.at[0]]).toEqual(near([0.6, 1.2, 1.6, 0.5, 1]));
  expect(cell.intersectLine([3, 4, 0.5], [3, 0, 0.5])).toBeUndefined();
  expect(cell.faces()[0].intersectLine([3, 4, 0], [0, 0, 0]).t).toBeCloseTo(0.6, 8);
});

test('a mesh knows the neighbours across each boundary', () => {
  const mesh = tube();
  const [ahead, top] = [
    [0.5, 1, 0.5],
    [0.5, 0.5, 1],
  ].map((at) => cell.closestBoundary(at));
  expect([mesh.neighbors(3, ahead), mesh.isExternal(3, ahead), mesh.isExternal(3, top)]).toEqual([
    [0],
    false,
    true,
  ]);
});

test("a data set's cells are generic cells, whose bounds hold their bulges", () => {
  const data = unstructuredMesh({
    points: [0, 0, 0, 2, 1, 0, 1, 1, 0],
    shape: Shape.quadraticEdge,
    connectivity: [0, 1, 2],
    fields: [pointField('f', [0, 4, 1])],
  });
  const edge = toGenericMesh(data).cell(0);
  expect([edge.shape, edge.order('f'), edge.nodes()]).toEqual([Shape.line, 2, [[0], [1], [0.5]]]);
  expect(edge.position([0.75])).toEqual(near([1.5, 1.125, 0]));
  expect(edge.interpolate('f', [0.75])).toEqual(near([2.25]));
  expect(edge.bounds()[1].max).toBeGreaterThanOrEqual(1.125);
  expect(() => edge.interpolate('g', [0])).toThrow('no attribute "g"');
});
