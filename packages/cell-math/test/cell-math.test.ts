import { arrayFrom } from '@meshwright/arrays';
import {
  explicitCells,
  referenceCell,
  Shape,
  shapeInfo,
  singleShapeCells,
} from '@meshwright/cells';
import { Float64, matrixMath, Vec3f64, vecMath } from '@meshwright/types';
import { fieldIn, invoke, pointsIn, visitCells } from '@meshwright/worklet';
import { describe, expect, test } from 'vitest';
import { randomSource } from '../../worklet/test/random-bodies.js';
import { cellMath } from '../src/index.js';

const { add, cross, dot, magnitude, normalize, scale, subtract } = vecMath;
const { center, contains, corner, derivative, interpolate, interpolateVec, toParametric } =
  cellMath;
const range = (length) => Array.from({ length }, (_, n) => n);
const close = (numbers, digits = 8) => numbers.map((x) => expect.closeTo(x, digits));
const { below } = randomSource(7);
const random = () => (below(10_000) + 0.5) / 10_000;

const MAP = [2, 0.3, -0.4, 0.5, 1.5, 0.2, -0.1, 0.6, 1.2];
const AXES = [0, 1, 2].map((axis) => [MAP[axis], MAP[3 + axis], MAP[6 + axis]]);
const place = (at) => add(matrixMath.multiplyVec(MAP, at), [10, -20, 5]);
const SLOPE = [1, -2, 0.5];
const linear = (point) => 3 + dot(SLOPE, point);

const sized = [
  [Shape.polyLine, 5],
  [Shape.triangleStrip, 6],
  [Shape.triangleStrip, 5],
  ...[3, 4, 5, 9].map((count) => [Shape.polygon, count]),
];
const cells = Object.values(Shape)
  .filter((shape) => shape > Shape.vertex && referenceCell(shape))
  .map((shape) => [shape, shapeInfo(shape).pointCount])
  .concat(sized)
  .map(([shape, count]) => {
    const { name, dimension } = shapeInfo(shape);
    const corners = range(count).map((n) => corner(shape, count, n));
    const shake = (at) => at.map((x, axis) => x + (axis < dimension ? 0.1 * (random() - 0.5) : 0));
    const points = corners.map(shake).map(place);
    return { name: `${name} of ${count}`, shape, count, dimension, corners, points };
  });

function inside({ shape, count, dimension }) {
  for (;;) {
    const at = range(3).map((axis) => (axis < dimension ? random() : 0));
    if (contains(shape, count, at)) return at;
  }
}

/** The part of the slope that lies in a cell's line or plane. */
function slopeWithin(dimension) {
  const [along, normal] = [normalize(AXES[0]), normalize(cross(AXES[0], AXES[1]))];
  if (dimension === 1) return scale(along, dot(along, SLOPE));
  return dimension === 2 ? subtract(SLOPE, scale(normal, dot(normal, SLOPE))) : SLOPE;
}

describe.for(cells)('$name', (cell) => {
  const { shape, count, dimension, corners, points } = cell;

  test('each point has all the weight at its own corner', () => {
    referenceCell(shape)?.corners.forEach((at, n) => expect(corners[n]).toEqual(close(at)));
    corners.forEach((at, n) => {
      const weights = range(count).map((m) => cellMath.weight(shape, count, m, at));
      expect(weights).toEqual(close(range(count).map((m) => Number(m === n))));
      expect(contains(shape, count, at, 1e-9)).toBe(true);
    });
  });

  test('a linear field and its gradient are exact, at corners too', () => {
    const values = points.map(linear);
    for (const at of [...corners, center(shape), ...range(20).map(() => inside(cell))]) {
      expect(interpolate(shape, values, at)).toBeCloseTo(
        linear(interpolateVec(shape, points, at)),
        9,
      );
      expect(derivative(shape, points, values, at)).toEqual(close(slopeWithin(dimension)));
    }
  });

  test('toParametric undoes interpolation, and tells inside from outside', () => {
    for (const at of range(50).map(() => inside(cell)))
      expect(toParametric(shape, points, interpolateVec(shape, points, at))).toEqual(close(at, 5));
    for (const point of points)
      expect(contains(shape, count, toParametric(shape, points, point), 1e-6)).toBe(true);
    for (const axis of range(dimension)) {
      for (const beyond of [-0.3, 1.3]) {
        const position = place(center(shape).with(axis, beyond));
        expect(contains(shape, count, toParametric(shape, points, position), 1e-6)).toBe(false);
      }
    }
  });

  test('the measure is the reference cell’s times the stretch, mirrored or not', () => {
    const fan = (sides) => (sides * Math.sin((2 * Math.PI) / sides)) / 8;
    const reference =
      {
        [Shape.triangle]: 1 / 2,
        [Shape.wedge]: 1 / 2,
        [Shape.tetrahedron]: 1 / 6,
        [Shape.pyramid]: 1 / 3,
        [Shape.triangleStrip]: (count - 2) / (count - 1),
        [Shape.polygon]: fan(count),
        [Shape.pentagonalPrism]: fan(5),
        [Shape.hexagonalPrism]: fan(6),
      }[shape] ?? 1;
    const normal = cross(AXES[0], AXES[1]);
    const stretch = [magnitude(AXES[0]), magnitude(normal), dot(normal, AXES[2])][dimension - 1];
    const middle = scale(corners.reduce(add), 1 / count);
    const centroid = shape === Shape.pyramid ? [0.5, 0.5, 0.25] : middle;
    for (const sign of [1, -1]) {
      const moved = corners.map((at) => scale(place(at), sign));
      expect(cellMath.measure(shape, moved)).toBeCloseTo(reference * stretch, 9);
      const alongR = corners.map(([r, , t]) => r + t);
      expect(cellMath.integrate(shape, moved, alongR)).toBeCloseTo(
        reference * stretch * (centroid[0] + centroid[2]),
        9,
      );
    }
  });
});

test('a hexahedron has the derivative of a trilinear field', () => {
  const { corners } = referenceCell(Shape.hexahedron);
  const values = corners.map(([x, y, z]) => [x * y * z, x]);
  expect(cellMath.derivativeVec(Shape.hexahedron, corners, values, [0.2, 0.5, 0.7])).toEqual(
    close([0.35, 0.14, 0.1, 1, 0, 0]),
  );
});

test('a polygon’s derivative is continuous at its corners', () => {
  const { shape, count, corners, points } = cells.at(-1);
  const values = points.map(() => random());
  corners.forEach((at, n) => {
    for (const side of [1, count - 1]) {
      const near = vecMath.lerp(at, corners[(n + side) % count], 1e-9);
      expect(derivative(shape, points, values, near)).toEqual(
        close(derivative(shape, points, values, at), 4),
      );
    }
  });
});

test('a concave polygon holds just the positions within its outline', () => {
  // prettier-ignore
  const points = [[0, 0], [5, 0], [5, 1], [1, 1], [1, 4], [5, 4], [5, 5], [0, 5]].map(([x, y]) => place([x, y, 0]));
  for (let n = 0; n < 300; n++) {
    const [x, y] = [7 * random() - 1, 7 * random() - 1];
    const within = Math.min(x, y, 5 - x, 5 - y) > 0 && !(x > 1 && y > 1 && y < 4);
    const at = toParametric(Shape.polygon, points, place([x, y, 0]));
    expect(contains(Shape.polygon, 8, at)).toBe(within);
    if (within) expect(interpolateVec(Shape.polygon, points, at)).toEqual(close(place([x, y, 0])));
  }
  expect(cellMath.measure(Shape.polygon, points)).toBeCloseTo(
    13 * magnitude(cross(AXES[0], AXES[1])),
  );
});

test('pinched corners and polyhedra have a derivative, and collapsed cells have none', () => {
  const { corners } = referenceCell(Shape.hexahedron);
  const pinched = corners.map(([x, y, z]) => place([x * (1 - z), y, z]));
  for (const shape of [Shape.hexahedron, Shape.polyhedron])
    expect(derivative(shape, pinched, pinched.map(linear), [0, 0, 1])).toEqual(close(SLOPE));
  const onEdge = toParametric(Shape.hexahedron, pinched, place([0, 0.5, 1]));
  expect(contains(Shape.hexahedron, 8, onEdge, 1e-6)).toBe(true);

  const flat = corners.map(([x, y]) => [x, y, 0]);
  const none = [NaN, NaN, NaN];
  expect(derivative(Shape.hexahedron, flat, flat.map(linear), [0.5, 0.5, 0.5])).toEqual(none);
  expect(toParametric(Shape.hexahedron, flat, [0.5, 0.5, 0])).toEqual(none);
  expect(toParametric(Shape.hexahedron, corners, [NaN, 0, 0])).toEqual(none);
});

test('a poly-vertex takes the value of its nearest point', () => {
  const points = [0, 1, 5].map((x) => [x, 0, 0]);
  const at = toParametric(Shape.polyVertex, points, [1.5, 1, 0]);
  expect(interpolate(Shape.polyVertex, [7, 8, 9], at)).toBe(8);
  expect(derivative(Shape.polyVertex, points, [7, 8, 9], at)).toEqual([0, 0, 0]);
});

test('every shape has its dimension', () => {
  for (const shape of Object.values(Shape))
    expect(cellMath.dimension(shape)).toBe(shapeInfo(shape).dimension);
});

describe('in a worklet', () => {
  const probe = visitCells({
    args: { points: pointsIn(Vec3f64), values: pointsIn(Float64), position: fieldIn(Vec3f64) },
    returns: { value: Float64, slope: Vec3f64, back: Vec3f64, size: Float64 },
    uses: { cellMath },
    body: ({ shape, pointCount, points, values, position }, { cellMath }) => {
      const at = cellMath.toParametric(shape, points, position);
      return {
        value: cellMath.contains(shape, pointCount, at)
          ? cellMath.interpolate(shape, values, at)
          : 0,
        slope: cellMath.derivative(shape, points, values, at),
        back: cellMath.interpolateVec(shape, points, at),
        size: cellMath.measure(shape, points),
      };
    },
  });

  async function check(chosen, makeCells) {
    const points = chosen.flatMap((cell) => cell.points);
    const positions = chosen.map((cell) => interpolateVec(cell.shape, cell.points, inside(cell)));
    const { value, slope, back, size } = await invoke(probe, {
      cells: makeCells({ connectivity: range(points.length), pointCount: points.length }),
      points: arrayFrom(Vec3f64, points),
      values: arrayFrom(Float64, points.map(linear)),
      position: arrayFrom(Vec3f64, positions),
    });
    chosen.forEach(({ shape, dimension, points }, n) => {
      expect(value.get(n)).toBeCloseTo(linear(positions[n]), 5);
      expect(back.get(n)).toEqual(close(positions[n], 5));
      expect(slope.get(n)).toEqual(close(slopeWithin(dimension)));
      expect(size.get(n)).toBe(cellMath.measure(shape, points));
    });
  }

  test.for(cells)('with the constant shape $name', (cell) =>
    check([cell], (parts) =>
      singleShapeCells({ ...parts, shape: cell.shape, pointsPerCell: cell.count }),
    ),
  );

  test('with a shape for each cell', () => {
    let end = 0;
    const offsets = [0, ...cells.map(({ count }) => (end += count))];
    return check(cells, (parts) =>
      explicitCells({ ...parts, offsets, shapes: cells.map(({ shape }) => shape) }),
    );
  });
});
