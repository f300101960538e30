import { wrapArray } from '@meshwright/arrays';
import { cellAt, Shape } from '@meshwright/cells';
import {
  cellField,
  pointField,
  rectilinearGrid,
  uniformGrid,
  unstructuredMesh,
  wholeField,
} from '@meshwright/dataset';
import { addLogSink, LogLevel, standardSink } from '@meshwright/log';
import { expect, onTestFinished, test } from 'vitest';
import { dataSetToTree, treeAt, treeToDataSet } from '../src/index.js';

standardSink.level = LogLevel.OFF;

function warnings() {
  const seen = [];
  onTestFinished(addLogSink({ level: LogLevel.WARNING, write: (r) => seen.push(r.message) }));
  return seen;
}

const roundTrip = (data) => treeToDataSet(dataSetToTree(data));
const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const cellsOf = ({ cells }) => upTo(cells.cellCount).map((index) => cellAt(cells, index));

function withCells(...cells) {
  let end = 0;
  return unstructuredMesh({
    points: upTo(36),
    shapes: cells.map(([shape]) => shape),
    offsets: [0, ...cells.map(([, size]) => (end += size))],
    connectivity: cells.flatMap(([, size]) => upTo(size)),
    fields: [cellField('origin', upTo(cells.length))],
  });
}

test.each([
  ['uniform', uniformGrid({ dimensions: [2, 3, 4], origin: [1, 2, 3], spacing: [0.5, 2, 1] })],
  ['uniform', uniformGrid({ dimensions: [3, 2, 1] })],
  ['structured', uniformGrid({ dimensions: [3, 2, 1], origin: [0, 0, 7] })],
  ['structured', uniformGrid({ dimensions: [1, 3, 2] })],
  ['rectilinear', rectilinearGrid({ axes: [[0, 1, 5]] })],
  ['unstructured', uniformGrid({ dimensions: [1, 1, 1], origin: [1, 2, 3] })],
  ['unstructured', uniformGrid({ dimensions: [0, 0, 0] })],
])('grid %# is written as %s, and keeps its points and cells', (type, grid) => {
  expect(treeAt(dataSetToTree(grid), 'topologies/mesh/type')).toBe(type);
  expect([...roundTrip(grid).points]).toEqual([...grid.points]);
  expect(cellsOf(roundTrip(grid))).toEqual(cellsOf(grid));
});

test('points that have left their plane keep the third coordinate', () => {
  const flat = uniformGrid({ dimensions: [2, 2] });
  const warped = flat.with({ points: wrapArray(Float64Array.from(upTo(12)), 3) });
  expect([...roundTrip(warped).points]).toEqual([...warped.points]);
});

test("Blueprint's own shapes pass unchanged, mixed together", () => {
  const data = withCells([Shape.vertex, 1], [Shape.polygon, 5], [Shape.wedge, 6], [Shape.line, 2]);
  const seen = warnings();
  expect(cellsOf(roundTrip(data))).toEqual(cellsOf(data));
  expect(seen).toEqual([]);
});

test('other shapes become those, and cell values follow them', () => {
  const seen = warnings();
  const copy = roundTrip(
    withCells(
      [Shape.pixel, 4],
      [Shape.voxel, 8],
      [Shape.empty, 0],
      [Shape.triangleStrip, 4],
      [Shape.polyLine, 3],
      [Shape.quadraticTetrahedron, 10],
      [Shape.pentagonalPrism, 10],
    ),
  );
  const cells = cellsOf(copy);
  expect(cells.slice(0, -1).map(({ shape, pointIds }) => [shape, pointIds.join('')])).toEqual([
    [Shape.quad, '0132'],
    [Shape.hexahedron, '01324576'],
    [Shape.triangle, '012'],
    [Shape.triangle, '213'],
    [Shape.line, '01'],
    [Shape.line, '12'],
    [Shape.tetrahedron, '0123'],
  ]);
  expect([cells.at(-1).shape, copy.cells.faces.faceIds.length]).toEqual([Shape.polyhedron, 7]);
  expect([...copy.field('origin').values]).toEqual([0, 1, 3, 3, 4, 4, 5, 6]);
  expect(seen.map((message) => /no (\S+)/.exec(message)[1])).toEqual([
    'empty',
    'triangle-strip',
    'poly-line',
    'quadratic-tetrahedron',
    'pentagonal-prism',
  ]);
});

test('fields keep their names and details, however awkward', () => {
  const tensor = wrapArray(BigInt64Array.from(upTo(8), BigInt), 4);
  const fields = [
    ...['a/b', 'a_b', '', '.', '__proto__', 'new\nline'].map((name) => pointField(name, [1, 2])),
    cellField('a_b', [3], { role: 'scalars', units: 'K', displayName: 'A and B' }),
    pointField('stress', tensor, { componentNames: ['xx', 'xy', 'yx', 'yy'] }),
  ];
  const data = uniformGrid({ dimensions: [2], fields, metadata: { name: 'x/y', time: 2 } });
  const plain = ({ fields }) => fields.map((field) => ({ ...field, values: [...field.values] }));
  expect(plain(roundTrip(data))).toEqual(plain(data));
  expect(roundTrip(data).metadata).toEqual({ name: 'x/y', time: 2 });
});

test('a field of the whole data set is named in a warning', () => {
  const seen = warnings();
  const copy = roundTrip(uniformGrid({ dimensions: [2], fields: [wholeField('TIME', [1])] }));
  expect([copy.fields, seen]).toEqual([[], [expect.stringContaining('"TIME" is left out')]]);
});
