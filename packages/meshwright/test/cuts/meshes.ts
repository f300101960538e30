// Meshes in one piece and in random cuts, made from plain lists without the library's help.
import {
  cellField,
  curvilinearGrid,
  DataSet,
  explicitCells,
  PartitionedDataSet,
  pointField,
  rectilinearGrid,
  Shape,
  uniformGrid,
  wrapArray,
} from '../../src/index.js';

export const range = (count) => Array.from({ length: count }, (_, n) => n);

function randomOf(seed) {
  let state = seed >>> 0;
  const unit = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const below = (count) => Math.floor(unit() * count);
  const shuffled = (list) =>
    list
      .map((item) => [unit(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return { unit, below, shuffled, pick: (list) => list[below(list.length)] };
}

const floats = (rows, width = 1) => wrapArray(Float64Array.from(rows.flat()), width);

/** The fields of all test meshes, from the positions of the points and the ids of the cells. */
function fieldsAt(points, cellIds) {
  const f = points.map(([x, y, z]) => Math.sin(1.3 * x + 0.2) * Math.cos(1.1 * y) + 0.21 * z * x);
  const v = points.map(([x, y, z]) => [1.6 - y + 0.1 * x, x - 2.1, 0.1 * z * Math.sin(x)]);
  const noise = (id, by) => ((Math.imul(id + 1, by) >>> 0) % 1009) / 1009;
  return [
    pointField('f', floats(f)),
    pointField('v', floats(v, 3)),
    cellField('c', floats(cellIds.map((id) => noise(id, 2654435761)))),
    cellField('mass', floats(cellIds.map((id) => 1 + noise(id, 40503))), { volumeDependent: true }),
  ];
}

const ghostField = (marks) => cellField('vtkGhostType', wrapArray(Uint8Array.from(marks)));

// Grids

const indicesIn = (low, high) =>
  range((high[0] - low[0]) * (high[1] - low[1]) * (high[2] - low[2])).map((n) => {
    const [nx, ny] = [high[0] - low[0], high[1] - low[1]];
    return [n % nx, Math.floor(n / nx) % ny, Math.floor(n / (nx * ny))].map((i, c) => i + low[c]);
  });

const SPACING = [0.7, 0.6, 0.9];
const stretched = (i, c) => SPACING[c] * i + 0.04 * i * i;
const bent = ([i, j, k]) => [
  0.7 * i + 0.15 * Math.sin(j + k),
  0.6 * j + 0.12 * Math.cos(i),
  k * (0.9 + 0.05 * i),
];

const GRIDS = {
  uniform: (low, dimensions) =>
    uniformGrid({ dimensions, origin: low.map((i, c) => i * SPACING[c]), spacing: SPACING }),
  rectilinear: (low, dimensions) => {
    const axes = dimensions.map((size, c) => range(size).map((i) => stretched(i + low[c], c)));
    return rectilinearGrid({ axes });
  },
  curved: (low, dimensions) =>
    curvilinearGrid({
      dimensions,
      points: floats(
        indicesIn(
          low,
          low.map((i, c) => i + dimensions[c]),
        ).map(bent),
        3,
      ),
    }),
};

/** Cuts a block again and again, so that blocks meet in Ts and some are one cell thick. */
function blocksOf(block, count, random) {
  const blocks = [block];
  while (blocks.length < count) {
    const [n, axis] = [random.below(blocks.length), random.below(3)];
    const { low, high } = blocks[n];
    if (high[axis] - low[axis] < 2) continue;
    const at = low[axis] + 1 + random.below(high[axis] - low[axis] - 1);
    blocks.splice(n, 1, { low, high: high.with(axis, at) }, { low: low.with(axis, at), high });
  }
  return random.shuffled(blocks);
}

const holds = ({ low, high }, at) => at.every((i, c) => i >= low[c] && i < high[c]);

function gridCut(kind, dimensions, random, { ghosts, evidence, gaps }) {
  const all = { low: [0, 0, 0], high: dimensions.map((size) => Math.max(size - 1, 1)) };
  function part(block, markOf) {
    const sizes = block.high.map((end, c) => Math.min(end - block.low[c] + 1, dimensions[c]));
    const [grid, cells] = [GRIDS[kind](block.low, sizes), indicesIn(block.low, block.high)];
    const ids = cells.map(([i, j, k]) => i + 100 * j + 10_000 * k);
    const marks = cells.map(markOf);
    const fields = fieldsAt([...grid.points], ids);
    return grid.with({
      fields: marks.some(Boolean) ? [...fields, ghostField(marks)] : fields,
      ties: evidence === 'extents' ? { firstIndex: block.low } : undefined,
    });
  }
  const blocks = blocksOf(all, 5 + random.below(4), random);
  const missing = gaps ? blocks.splice(0, 2) : [];
  const hidden = (at) => (missing.some((block) => holds(block, at)) ? 32 : 0);
  const parts = blocks.map((block) => {
    const low = block.low.map((i) => Math.max(i - ghosts, 0));
    const high = block.high.map((i, c) => Math.min(i + ghosts, all.high[c]));
    return part({ low, high }, (at) => hidden(at) | (holds(block, at) ? 0 : 1));
  });
  return { whole: part(all, hidden), parts };
}

// Other meshes

const CORNERS = indicesIn([0, 0, 0], [2, 2, 2]).map((_, n) => [
  (n ^ (n >> 1)) & 1,
  (n >> 1) & 1,
  n >> 2,
]);
// prettier-ignore
const FACES = [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]];
// prettier-ignore
const AROUND_DIAGONAL = [[1, 2], [2, 3], [3, 7], [7, 4], [4, 5], [5, 1]];

const cell = (shape, pointIds, faces?) => ({ shape, pointIds, faces });

/** What fills one cube of a box, given its corners and the means to add a point in its middle. */
const FILLS = {
  tetrahedra: (ids) =>
    AROUND_DIAGONAL.map(([a, b]) => cell(Shape.tetrahedron, [ids[0], ids[a], ids[b], ids[6]])),
  hexahedron: (ids) => [cell(Shape.hexahedron, ids)],
  pyramids: (ids, middle) =>
    FACES.map((face) => cell(Shape.pyramid, [...face.map((n) => ids[n]).reverse(), middle])),
  polyhedron: (ids) => [
    cell(
      Shape.polyhedron,
      ids,
      FACES.map((face) => face.map((n) => ids[n])),
    ),
  ],
};

function boxOf(fills, random) {
  const sizes = [5, 4, 3];
  const indices = indicesIn(
    [0, 0, 0],
    sizes.map((size) => size + 1),
  );
  const points = indices.map((at) => bent(at).map((x) => x + 0.1 * random.unit()));
  const cells = indicesIn([0, 0, 0], sizes).flatMap(([i, j, k]) => {
    const ids = CORNERS.map(([di, dj, dk]) => i + di + 6 * (j + dj + 5 * (k + dk)));
    const fill = random.pick(fills);
    const middle = () => [0, 1, 2].map((c) => ids.reduce((sum, id) => sum + points[id][c] / 8, 0));
    return FILLS[fill](ids, fill === 'pyramids' ? points.push(middle()) - 1 : -1);
  });
  return { points, cells };
}

/** Solids, with lines and faces on them that reach points inside. */
function withLowerCells({ points, cells }, random) {
  const some = () => random.shuffled(cells).slice(0, 6);
  const lines = some().map(({ pointIds }) => cell(Shape.line, pointIds.slice(0, 2)));
  const faces = some().map(({ pointIds }) => cell(Shape.triangle, pointIds.slice(0, 3)));
  return { points, cells: [...cells, ...lines, ...faces] };
}

/** Two sides of a slit have points of their own, in the same places. */
function withSlit({ points, cells }) {
  const isOnSlit = (id) => id < 120 && id % 6 === 2 && Math.floor(id / 6) % 5 < 3;
  const copies = new Map(
    range(120)
      .filter(isOnSlit)
      .map((id) => [id, points.push(points[id]) - 1]),
  );
  const moved = (each) =>
    cell(
      each.shape,
      each.pointIds.map((id) => copies.get(id) ?? id),
    );
  return {
    points,
    cells: cells.map((each) => (each.pointIds.some((id) => id % 6 === 3) ? moved(each) : each)),
  };
}

const offsetsOf = (lists) =>
  lists.reduce((ends, list) => [...ends, ends.at(-1) + list.length], [0]);

function dataOf({ points, cells }, cellIds, pointIds) {
  const numbers = new Map(pointIds.map((id, n) => [id, n]));
  const renumbered = (ids) => ids.map((id) => numbers.get(id));
  const lists = cellIds.map((id) => renumbered(cells[id].pointIds));
  const faces = cellIds.map((id) => cells[id].faces?.map(renumbered) ?? []);
  const own = pointIds.map((id) => points[id]);
  return new DataSet({
    points: floats(own, 3),
    fields: fieldsAt(own, cellIds),
    cells: explicitCells({
      shapes: cellIds.map((id) => cells[id].shape),
      offsets: offsetsOf(lists),
      connectivity: lists.flat(),
      pointCount: own.length,
      faces: faces.flat().length
        ? {
            cellOffsets: offsetsOf(faces),
            faceIds: range(faces.flat().length),
            offsets: offsetsOf(faces.flat()),
            connectivity: faces.flat(2),
          }
        : undefined,
    }),
  });
}

function adjacencyOf(part, pointIds, sharers) {
  const lists = new Map();
  for (const id of pointIds.toSorted((a, b) => a - b)) {
    const others = sharers[id].filter((other) => other !== part).join();
    if (others && sharers[id].includes(part)) lists.set(others, [...(lists.get(others) ?? []), id]);
  }
  const groups = [...lists].map(([others, ids]) => ({
    name: `with_${others}`,
    neighbors: Int32Array.from(others.split(',')),
    ids: Int32Array.from(ids, (id) => pointIds.indexOf(id)),
    windows: [],
  }));
  return [{ name: 'adjset', topology: 'mesh', association: 'point', groups }];
}

function meshCut(mesh, random, { ghosts, evidence, gaps }) {
  const { points, cells } = mesh;
  const count = 3 + random.below(4);
  const centers = range(count).map(() => random.pick(points));
  const nearest = (id) => {
    const distances = centers.map((at) => Math.hypot(...at.map((x, c) => x - points[id][c])));
    return distances.indexOf(Math.min(...distances));
  };
  // Stray cells touch their parts at an edge or a corner, or not at all. The last part is empty.
  const homes = cells.map(({ pointIds }) => {
    if (gaps && random.unit() < 0.3) return -1;
    return random.unit() < 0.15 ? random.below(count) : nearest(pointIds[0]);
  });
  const pointsOf = (ids) => [...new Set(ids.flatMap((id) => cells[id].pointIds))];
  const owns = range(count + 1).map((part) =>
    range(cells.length).filter((id) => homes[id] === part),
  );
  const sharers = points.map((_, id) =>
    range(count).filter((part) => pointsOf(owns[part]).includes(id)),
  );
  const parts = owns.map((own, part) => {
    let cellIds = own;
    for (let layer = 0; layer < ghosts; layer++) {
      const near = new Set(pointsOf(cellIds));
      cellIds = range(cells.length).filter(
        (id) => homes[id] >= 0 && cells[id].pointIds.some((at) => near.has(at)),
      );
    }
    cellIds = random.shuffled(cellIds);
    const pointIds = random.shuffled(pointsOf(cellIds));
    let data = dataOf(mesh, cellIds, pointIds);
    if (ghosts) data = data.withField(ghostField(cellIds.map((id) => Number(homes[id] !== part))));
    if (evidence === 'ids')
      data = data.withField(
        pointField('ids', wrapArray(Int32Array.from(pointIds)), { role: 'global-ids' }),
      );
    const adjacency = evidence === 'adjacency' ? adjacencyOf(part, pointIds, sharers) : undefined;
    return data.with({ ties: { id: part, adjacency } });
  });
  const kept = owns.flat().sort((a, b) => a - b);
  return { whole: dataOf(mesh, kept, pointsOf(kept)), parts: random.shuffled(parts) };
}

const ofGrid = (kind, dimensions) => ({
  evidence: ['coordinates', 'extents'],
  cut: (random, how) => gridCut(kind, dimensions, random, how),
});
const ofMesh = (make, evidence = ['coordinates', 'ids', 'adjacency']) => ({
  evidence,
  cut: (random, how) => meshCut(make(random), random, how),
});

export const KINDS = {
  'a uniform grid': ofGrid('uniform', [7, 6, 5]),
  'a flat rectilinear grid': ofGrid('rectilinear', [7, 7, 1]),
  'a curved grid': ofGrid('curved', [6, 6, 4]),
  tetrahedra: ofMesh((random) => boxOf(['tetrahedra'], random)),
  'mixed cells': ofMesh((random) =>
    withLowerCells(boxOf(['hexahedron', 'pyramids'], random), random),
  ),
  polyhedra: ofMesh((random) => boxOf(['polyhedron', 'polyhedron', 'hexahedron'], random)),
  // Coordinates cannot tell a seam from a slit that it runs along.
  'hexahedra with a slit': ofMesh(
    (random) => withSlit(boxOf(['hexahedron'], random)),
    ['ids', 'adjacency'],
  ),
};

/** A mesh of one kind, whole and cut, with the ghosts, gaps and evidence that `seed` picks. */
export function cutOf(kind, seed, given = {}) {
  const random = randomOf(seed);
  const { evidence, cut } = KINDS[kind];
  random.unit();
  const how = {
    ghosts: random.pick([0, 0, 1, 2]),
    gaps: random.below(2) > 0,
    evidence: random.pick(evidence),
    ...given,
  };
  const { whole, parts } = cut(random, how);
  const joined = (partitions) => new PartitionedDataSet(partitions, { seams: 'join' });
  return { whole: joined([whole]), cut: joined(parts), how };
}
