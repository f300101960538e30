// Measures and topology of linear cells, worked out in plain loops for the tests to compare with.
import { referenceCell, Shape, shapeInfo } from '@meshwright/cells';
import { addLogSink, memorySink } from '@meshwright/log';
import { expect, onTestFinished } from 'vitest';
import { BIG } from './every-mesh/zoo.js';
import { cellsOf, cross, dot, minus, range } from './meshes.js';

export const total = (numbers) => numbers.reduce((sum, x) => sum + x, 0);
export const valuesOf = (data, name, association?) => [
  ...data.requireField(name, association).values,
];
export const loopsOf = (data) =>
  cellsOf(data).map(({ shape, pointIds: p }) =>
    shape === Shape.pixel ? [p[0], p[1], p[3], p[2]] : p,
  );
const edgesAround = (loop) => loop.map((id, n) => [id, loop[(n + 1) % loop.length]]);
export const keyOf = (ids) => String(ids.toSorted((a, b) => a - b));

function tally(keys) {
  const counts = new Map();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/** A polygon's normal times its area. */
export function areaVector(data, loop) {
  const crosses = edgesAround(loop).map(([a, b]) => cross(data.points.get(a), data.points.get(b)));
  return range(3).map((c) => total(crosses.map((each) => each[c])) / 2);
}

/** The signed volume of each tetrahedron, the area of each triangle and the length of each line. */
export const simplexMeasures = (data) =>
  cellsOf(data).map(({ pointIds }) => {
    const [origin, ...others] = pointIds.map((id) => data.points.get(id));
    const [a, b, c] = others.map((point) => minus(point, origin));
    return c ? dot(cross(a, b), c) / 6 : b ? Math.hypot(...cross(a, b)) / 2 : Math.hypot(...a);
  });

/** The volume inside a surface of flat polygons, which is positive if they face outward. */
export const volumeInside = (data) =>
  total(loopsOf(data).map((loop) => dot(data.points.get(loop[0]), areaVector(data, loop)) / 3));

/** Each edge is run along as often one way as the other. */
export function expectClosed(surface) {
  const uses = tally(loopsOf(surface).flatMap(edgesAround).map(String));
  const open = [...uses].filter(
    ([edge, count]) => uses.get(String(edge.split(',').reverse())) !== count,
  );
  expect(open).toEqual([]);
}

/** The faces that only one of some solids of fixed shapes has. */
export function unsharedFaces(data) {
  const faces = cellsOf(data).flatMap(({ shape, pointIds }) =>
    shapeInfo(shape).dimension === 3
      ? referenceCell(shape).faces.map((face) => face.map((n) => pointIds[n]))
      : [],
  );
  const uses = tally(faces.map(keyOf));
  expect(Math.max(0, ...uses.values())).toBeLessThanOrEqual(2);
  return faces.filter((face) => uses.get(keyOf(face)) === 1);
}

/** For a mesh of the zoo: the input's id of each point. */
export const sourcePoints = (data) => valuesOf(data, 'pointId').map((id) => Number(id - BIG));

/** For a mesh of the zoo: each point lies where it did, and each cell within the one that it names. */
export function expectPartsOfCells(output, input) {
  const [points, sources, before] = [
    sourcePoints(output),
    valuesOf(output, 'cellId'),
    cellsOf(input),
  ];
  expect([...output.points]).toEqual(points.map((id) => input.points.get(id)));
  const strays = cellsOf(output).filter(({ pointIds }, n) =>
    pointIds.some((id) => !before[sources[n]].pointIds.includes(points[id])),
  );
  expect(strays).toEqual([]);
}

/** Numbers, or lists of them, are each within `tolerance` of what is expected. */
export function expectNear(actual, expected, tolerance = 1e-12) {
  const [found, wanted] = [actual.flat(), expected.flat()];
  expect(found.map((x, n) => (Math.abs(x - wanted[n]) <= tolerance ? wanted[n] : x))).toEqual(
    wanted,
  );
}

/** Listens to the log until the test ends. The result gives what has been said so far. */
export function warningsOf() {
  const sink = memorySink();
  onTestFinished(addLogSink(sink));
  return () => sink.records.map(({ message }) => message).join('\n');
}
