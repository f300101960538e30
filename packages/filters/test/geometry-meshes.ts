// Awkward meshes for the extraction and geometry filters.
import { arrayFrom, indexArray } from '@meshwright/arrays';
import { simplifyCells } from '@meshwright/cells/internal';
import { cellField, polyhedralMesh, unstructuredMesh } from '@meshwright/dataset';
import { Id } from '@meshwright/types';
import { randomSource } from '../../worklet/test/random-bodies.js';
import { cellsOf, range } from './meshes.js';

export function offsetsOf(lists) {
  let end = 0;
  return [0, ...lists.map((list) => (end += list.length))];
}

export function permutation(length, { below }) {
  const order = range(length);
  for (let n = length - 1; n > 0; n--) {
    const other = below(n + 1);
    [order[n], order[other]] = [order[other], order[n]];
  }
  return order;
}

/** Cells given as `[shape, ...pointIds]`, with the field `cellId`. */
export function mixedMesh(points, lists) {
  const ids = lists.map((list) => list.slice(1));
  const mesh = unstructuredMesh({
    points,
    shapes: lists.map(([shape]) => shape),
    offsets: offsetsOf(ids),
    connectivity: ids.flat(),
  });
  return mesh.with({
    cells: simplifyCells(mesh.cells),
    fields: [cellField('cellId', indexArray(lists.length))],
  });
}

/** The same cells with their points numbered at random. */
export function shuffled(mesh, seed) {
  const order = permutation(mesh.pointCount, randomSource(seed));
  return mixedMesh(
    order.flatMap((id) => mesh.points.get(id)),
    cellsOf(mesh).map(({ shape, pointIds }) => [shape, ...pointIds.map((id) => order.indexOf(id))]),
  );
}

/** The same cells, each with points of its own, which `nudge` may move. */
export function soup(mesh, nudge = () => 0) {
  let next = 0;
  const cells = cellsOf(mesh);
  return mixedMesh(
    cells.flatMap(({ pointIds }) =>
      pointIds.flatMap((id) => mesh.points.get(id).map((x) => x + nudge())),
    ),
    cells.map(({ shape, pointIds }) => [shape, ...pointIds.map(() => next++)]),
  );
}

/** One polyhedron of height 1 over an outline, with its points numbered and faces wound at random. */
export function prismOver(outline, seed) {
  const [random, size] = [randomSource(seed), outline.length];
  const order = permutation(2 * size, random);
  const sides = range(size).map((n) => [n, (n + 1) % size, ((n + 1) % size) + size, n + size]);
  const faces = [range(size), range(size).map((n) => n + size), ...sides].map((face) =>
    (random.below(2) ? face : face.toReversed()).map((id) => order.indexOf(id)),
  );
  return polyhedralMesh({
    points: order.flatMap((id) => [...outline[id % size], Math.floor(id / size)]),
    faces: {
      cellOffsets: [0, faces.length],
      faceIds: permutation(faces.length, random),
      offsets: offsetsOf(faces),
      connectivity: faces.flat(),
    },
  });
}

/** The mesh with the cell field `coin`, which is 0 or 1 at random. */
export function withCoins(mesh, seed) {
  const { below } = randomSource(seed);
  return mesh.withField(
    cellField(
      'coin',
      arrayFrom(
        Id,
        range(mesh.cellCount).map(() => below(2)),
      ),
    ),
  );
}
