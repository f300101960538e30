import { arrayFrom } from '@meshwright/arrays';
import { Shape } from '@meshwright/cells';
import { uniformGrid, unstructuredMesh } from '@meshwright/dataset';
import { threadsDevice } from '@meshwright/device-threads';
import { Float64, Id, vec, Vec3f64, vecMath } from '@meshwright/types';
import { fieldIn, invoke, mapField, objectIn } from '@meshwright/worklet';
import { afterAll, describe, expect, test } from 'vitest';
import { zoo } from '../../filters/test/every-mesh/zoo.js';
import { range } from '../../filters/test/meshes.js';
import { boxLocator, boxLocatorIn, cellLocator, pointLocator } from '../src/index.js';
import { searchBox } from '../src/internal.js';
import { hilbertCurve } from '../src/tree/hilbert-curve.js';
import { locate, meshes, nearest, testLocators } from './suite.js';

const threads = threadsDevice({ threads: 2 });
afterAll(() => threads.close());
const eager = {
  ...threads,
  run: (launch, control) => threads.run({ ...launch, coarse: true }, control),
};

describe('serial', () => testLocators('serial', 1e-9));
describe('threads', () => testLocators(eager, 1e-9, ['rectilinear', 'tetrahedra']));
describe('debug', () => testLocators('debug', 1e-9, ['uniform', 'mixed faces']));

async function cellsAt(mesh, positions, hints = positions.map(() => -1)) {
  const [position, hint] = [arrayFrom(Vec3f64, positions), arrayFrom(Id, hints)];
  const locator = await cellLocator(mesh);
  return [...(await invoke(locate, { position, hint, points: mesh.points, locator })).cell];
}

const square = { shape: Shape.triangle, connectivity: [0, 1, 2, 0, 2, 3] };

test('on a shared edge the hint wins, and off a tilted surface nothing is found', async () => {
  const mesh = unstructuredMesh({ ...square, points: [0, 0, 0, 1, 0, 1, 1, 1, 1, 0, 1, 0] });
  const middle = [0.5, 0.5, 0.5];
  expect(await cellsAt(mesh, [middle, middle, [0.5, 0.5, 0.51]], [0, 1, 0])).toEqual([0, 1, -1]);
});

test('small cells far from the origin are told apart', async () => {
  const far = (...numbers) => numbers.map((x) => 1e6 + 1e-3 * x);
  const mesh = unstructuredMesh({ ...square, points: far(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0) });
  expect(await cellsAt(mesh, [far(0.7, 0.2, 0), far(0.2, 0.7, 0), far(1.1, 0.2, 0)])).toEqual([
    0, 1, -1,
  ]);
});

test('NaN is nowhere, and an empty mesh holds nothing', async () => {
  for (const kind of ['uniform', 'rectilinear', 'tetrahedra'])
    expect(await cellsAt(meshes[kind][1](), [[NaN, 1, 1]], [0])).toEqual([-1]);
  expect(await cellsAt(zoo.at(-1).make(), [[0, 0, 0]])).toEqual([-1]);

  const position = arrayFrom(Vec3f64, [
    [0, 0, 0],
    [NaN, 0, 0],
  ]);
  const among = async (...points) => {
    const locator = await pointLocator({ points: arrayFrom(Vec3f64, points) });
    return [...(await invoke(nearest, { position, locator })).point];
  };
  expect(await among([NaN, 0, 0], [5, 5, 5])).toEqual([1, -1]);
  expect(await among()).toEqual([-1, -1]);
});

test('every box that holds a position is given once', async () => {
  // Box n goes from n to n + 10, and every fifth is empty.
  const bounds = range(100).map((n) => [n, n % 5 ? n + 10 : n - 1, 0, 1, 0, 1]);
  const sumOfBoxes = mapField({
    args: { locator: boxLocatorIn() },
    returns: Id,
    body: ({ locator, index }) => {
      let [sum, cursor] = [0, 0];
      for (;;) {
        const found = locator.next([index + 0.5, 0.5, 0.5], cursor);
        if (found.box < 0) return sum;
        [sum, cursor] = [sum + found.box, found.cursor];
      }
    },
  });
  const locator = await boxLocator(arrayFrom(vec(Float64, 6), bounds));
  const holding = (x) => range(100).filter((n) => bounds[n][0] < x && x < bounds[n][1]);
  expect([...(await invoke(sumOfBoxes, { locator }, { count: 112 }))]).toEqual(
    range(112).map((x) => vecMath.sum(holding(x + 0.5))),
  );
});

test('polyhedra are refused with advice', async () => {
  const mesh = zoo.find(({ name }) => name === 'polyhedra').make();
  await expect(cellLocator(mesh)).rejects.toThrow('Use tetrahedralize first');
});

test.for([[[8, 8, 8]], [[16, 1, 16]]])(
  'the curve goes from neighbour to neighbour in %j',
  async ([dimensions]) => {
    const grid = uniformGrid({ dimensions });
    const place = mapField({
      args: { position: fieldIn(Vec3f64), curve: objectIn() },
      returns: Id,
      body: ({ position, curve }) => curve.placeOf(position),
    });
    const places = await invoke(place, {
      position: grid.points,
      curve: hilbertCurve(await searchBox(grid)),
    });
    const path = range(grid.pointCount)
      .sort((a, b) => places.get(a) - places.get(b))
      .map((n) => grid.points.get(n));
    expect(new Set(path.slice(1).map((point, n) => vecMath.distance(point, path[n])))).toEqual(
      new Set([1]),
    );
  },
);
