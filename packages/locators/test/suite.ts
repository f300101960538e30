import { arrayFrom } from '@meshwright/arrays';
import { cellMath } from '@meshwright/cell-math';
import { cellAt } from '@meshwright/cells';
import { rectilinearGrid, uniformGrid } from '@meshwright/dataset';
import { Float64, Id, Vec3f64, vecMath } from '@meshwright/types';
import { fieldIn, invoke, mapField, wholeIn } from '@meshwright/worklet';
import { expect, test } from 'vitest';
import { boxMesh, range } from '../../filters/test/meshes.js';
import { randomSource } from '../../worklet/test/random-bodies.js';
import { cellLocator, cellLocatorIn, pointLocator, pointLocatorIn } from '../src/index.js';

export const locate = mapField({
  args: {
    position: fieldIn(Vec3f64),
    hint: fieldIn(Id),
    points: wholeIn(Vec3f64),
    locator: cellLocatorIn(),
  },
  returns: { cell: Id, at: Vec3f64, back: Vec3f64 },
  body: ({ position, hint, points, locator }) => {
    const place = locator.find(position, hint);
    const back = place.cell < 0 ? [0, 0, 0] : locator.interpolateVec(place, points);
    return { cell: place.cell, at: place.at, back };
  },
});

export const nearest = mapField({
  args: { position: fieldIn(Vec3f64), locator: pointLocatorIn() },
  returns: { point: Id, distance: Float64 },
  body: ({ position, locator }) => locator.find(position),
});

/** Keeps the box [0, 4] × [0, 3] × [0, 2] and its faces where they are, and bends what is inside. */
function bent(mesh) {
  const bend = ([x, y, z]) => [
    x + 0.05 * x * (4 - x) * Math.sin(y + z),
    y + 0.05 * y * (3 - y) * Math.cos(x),
    z,
  ];
  return mesh.with({ points: arrayFrom(Vec3f64, [...mesh.points].map(bend)) });
}

const solid = (kind) => boxMesh(kind, [5, 4, 3], () => 0);
const flat = (kind) => boxMesh(kind, [5, 4], () => 0);

export const meshes = {
  uniform: [[4, 3, 2], () => solid('uniform')],
  'mirrored uniform': [[4, 3, 2], () => solid('mirrored uniform')],
  rectilinear: [[4, 3, 2], () => solid('rectilinear')],
  'falling rectilinear 2-D': [
    [4, 3, 0],
    () =>
      rectilinearGrid({
        axes: [
          [4, 1, 0.5, 0],
          [0, 2, 3],
        ],
      }),
  ],
  'uniform in x and z': [[4, 0, 2], () => uniformGrid({ dimensions: [5, 1, 3] })],
  curvilinear: [[4, 3, 2], () => bent(solid('curvilinear'))],
  tetrahedra: [[4, 3, 2], () => bent(solid('tetrahedra'))],
  wedges: [[4, 3, 2], () => bent(solid('wedges'))],
  'mixed solids': [[4, 3, 2], () => solid('mixed solids')],
  'curvilinear 2-D': [[4, 3, 0], () => bent(flat('curvilinear'))],
  triangles: [[4, 3, 0], () => bent(flat('triangles'))],
  'mixed faces': [[4, 3, 0], () => flat('mixed faces')],
};

/** What locators must do on every device, with positions right to `accuracy`. */
export function testLocators(device, accuracy, kinds = Object.keys(meshes)) {
  test.for(kinds)('a cell is found for just the positions in the mesh: %s', async (kind) => {
    const [size, make] = meshes[kind];
    const [mesh, { below }] = [make(), randomSource(3)];
    const positions = [
      ...range(150).map(() => size.map((end) => (end * (below(1200) - 99.5)) / 1000)),
      ...mesh.points,
      [1, 1, 2.01],
      [1e30, 0, 0],
    ];
    const { cell, at, back } = await invoke(
      locate,
      {
        position: arrayFrom(Vec3f64, positions),
        hint: arrayFrom(
          Id,
          positions.map(() => below(mesh.cellCount + 4) - 2),
        ),
        points: mesh.points,
        locator: await cellLocator(mesh, { device }),
      },
      { device },
    );
    await Promise.all([cell, at, back].map((array) => array.toHost()));
    positions.forEach((position, n) => {
      expect(cell.get(n) >= 0).toBe(position.every((x, axis) => x >= 0 && x <= size[axis]));
      if (cell.get(n) < 0) return;
      const { shape, pointIds } = cellAt(mesh.cells, cell.get(n));
      expect(cellMath.contains(shape, pointIds.length, at.get(n), 1e-4)).toBe(true);
      expect(vecMath.distance(back.get(n), position)).toBeLessThan(accuracy);
    });
  });

  test.for([1, 5, 17, 700])('the nearest of %i points is what trying all gives', async (count) => {
    const { below } = randomSource(count);
    // Whole numbers make many ties, and squares crowd the points into one corner.
    const points = range(count).map(() => range(3).map(() => below(12) ** 2));
    const positions = range(100).map(() => range(3).map(() => below(200) - 40));
    const locator = await pointLocator({ points: arrayFrom(Vec3f64, points) }, { device });
    const found = await invoke(
      nearest,
      { position: arrayFrom(Vec3f64, positions), locator },
      { device },
    );
    const gaps = positions.map((position) =>
      points.map((point) => vecMath.distance(point, position)),
    );
    expect([...(await found.point.toHost())]).toEqual(
      gaps.map((row) => row.indexOf(Math.min(...row))),
    );
    expect((await found.distance.fetch(0))[0]).toBeCloseTo(Math.min(...gaps[0]), 3);
  });
}
