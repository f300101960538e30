import { referenceCell, Shape } from '@meshwright/cells';
import { describe, expect, test, vi } from 'vitest';
import { clipCase, contourCases, hasClipCases, tripleProduct } from '../src/internal.js';

const sum = (numbers) => numbers.reduce((total, x) => total + x, 0);
const mean = (points) => [0, 1, 2].map((c) => sum(points.map((p) => p[c])) / points.length);

/** By the divergence theorem. A fan round its mean encloses as much as a bilinear face does. */
const volumeOf = (shape, points) =>
  sum(
    referenceCell(shape).faces.flatMap((face) => {
      const loop = face.map((n) => points[n]);
      return loop.map((point, n) => tripleProduct(mean(loop), loop.at(n - 1), point) / 6);
    }),
  );

function volumesFor(shape, values, ties) {
  const { edges, centers, pieces } = clipCase(shape, values.map(Math.sign), ties);
  const points = [...referenceCell(shape).corners];
  for (const [a, b] of edges)
    points.push(
      points[a].map((x, c) => x + ((points[b][c] - x) * values[a]) / (values[a] - values[b])),
    );
  for (const among of centers) points.push(mean(among.map((n) => points[n])));
  return pieces.map((piece) =>
    volumeOf(
      piece.shape,
      piece.points.map((n) => points[n]),
    ),
  );
}

const keyOf = (face) => {
  const first = face.indexOf(Math.min(...face));
  return String([...face.slice(first), ...face.slice(0, first)]);
};

/** The faces of `pieces` that no other piece has from behind. */
function outerFaces(pieces) {
  const faces = pieces.flatMap(({ shape, points }) =>
    referenceCell(shape).faces.map((face) => face.map((n) => points[n])),
  );
  const keys = new Set(faces.map(keyOf));
  return faces.filter((face) => !keys.has(keyOf(face.toReversed())));
}

describe.for(['tetrahedron', 'pyramid', 'wedge', 'hexahedron'])('a %s', (name) => {
  const shape = Shape[name];
  const { corners, faces } = referenceCell(shape);
  const allSigns = (choices) =>
    corners.reduce(
      (lists) => choices.flatMap((sign) => lists.map((list) => [...list, sign])),
      [[]],
    );

  test('is filled by its pieces, which meet face to face, in every case', () => {
    const faulty = allSigns([-1, 0, 1]).filter((signs) => {
      const { edges, centers, pieces } = clipCase(shape, signs);
      const endsOf = (point) =>
        point < corners.length ? [point] : (edges[point - corners.length] ?? [-1]);
      const isOutside = (outer) =>
        faces.some((face) => outer.flatMap(endsOf).every((n) => face.includes(n)));
      const values = signs.map((sign, n) => sign * (1 + n / 3));
      const gap = sum(volumesFor(shape, values)) - volumeOf(shape, corners);
      const pointCount = corners.length + edges.length + centers.length;
      return Math.abs(gap) > 1e-12 || pointCount > 32 || !outerFaces(pieces).every(isOutside);
    });
    expect(faulty).toEqual([]);
  }, 60_000);

  test('is cut on the edges that its contour crosses', () => {
    allSigns([-1, 1]).forEach((signs, number) => {
      const contour = new Set(contourCases(shape)[number].flat().map(String));
      expect(new Set(clipCase(shape, signs).edges.map(String))).toEqual(contour);
    });
  });

  test.for(['above', 'below'])(
    'is cut by planes into pieces of positive volume, with ties %s',
    (ties) => {
      const parts = [-3, -1, 0, 1, 2];
      const normals = parts.flatMap((x) => parts.flatMap((y) => parts.map((z) => [x, y, z])));
      const volumes = normals.flatMap((normal) =>
        [-2.9, -1, -0.1, 0, 0.5, 1, 2, 2.2].flatMap((offset) =>
          volumesFor(
            shape,
            corners.map((point) => sum(point.map((x, c) => x * normal[c])) - offset),
            ties,
          ),
        ),
      );
      expect(Math.min(...volumes)).toBeGreaterThan(1e-12);
    },
  );
});

test('a cell that the level only touches stays whole', () => {
  const points = [0, 1, 2, 3, 4, 5, 6, 7];
  expect(clipCase(Shape.voxel, [0, 0, 0, 0, -1, -1, -1, -1]).pieces).toEqual([
    { side: 'below', shape: Shape.voxel, points },
  ]);
});

test('shapes with large faces, or no fixed ones, have no cases', () => {
  const shapes = [Shape.vertex, Shape.pixel, Shape.hexagonalPrism, Shape.polygon, Shape.polyhedron];
  expect(shapes.map(hasClipCases)).toEqual([true, true, false, false, false]);
});

test('a case does not depend on which were derived before it', async () => {
  const cases = Array.from({ length: 3 ** 5 }, (_, number) =>
    [0, 1, 2, 3, 4].map((point) => (Math.floor(number / 3 ** point) % 3) - 1),
  );
  async function derivedAfresh(order) {
    vi.resetModules();
    const fresh = await import('../src/clip/cases.js');
    return order.map((signs) => fresh.clipCase(Shape.pyramid, signs));
  }
  expect((await derivedAfresh(cases.toReversed())).reverse()).toEqual(await derivedAfresh(cases));
});
