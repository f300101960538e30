// What the files in stored/2 were written from. They use every entry that this version adds.
import {
  cellField,
  PartitionedDataSet,
  Shape,
  uniformGrid,
  unstructuredMesh,
  wrapArray,
} from '../src/node.js';

const set = (association, parts) => [{ name: 's', topology: 'coarse', association, ...parts }];

const sharing = (neighbor, ...ids) =>
  set('point', {
    groups: [
      { name: 'g', neighbors: Int32Array.of(neighbor), ids: Int32Array.from(ids), windows: [] },
    ],
  });

const nested = (domainId, relation, dimensions) =>
  set('cell', {
    windows: [{ name: 'w', domainId, relation, origin: [0, 0], dimensions, ratio: [2, 2] }],
  });

const mass = (...values) => cellField('mass', values, { volumeDependent: true });

function grid(name, x, step, ties, ...fields) {
  const layout = { dimensions: [3, 3], origin: [x, 0], spacing: [step, step] };
  const parts = {
    fields: [mass(1.5, 2, 3, 4), ...fields],
    metadata: { name, time: 0.5, cycle: 12 },
  };
  return uniformGrid({ ...layout, ...parts }).with({ ties });
}

const coarse = grid(
  'coarse',
  0,
  1,
  {
    id: 0,
    block: 0,
    firstIndex: [4, 0, 0],
    adjacency: sharing(5, 2, 5, 8),
    nesting: nested(2, 'child', [1, 1]),
  },
  cellField('ascent_ghosts', Int32Array.of(0, 0, 1, 2)),
);
const beside = grid('beside', 2, 1, {
  id: 5,
  block: 0,
  firstIndex: [6, 0, 0],
  adjacency: sharing(0, 0, 3, 6),
});
const fine = grid('fine', 0, 0.5, { id: 2, block: 0, nesting: nested(0, 'parent', [2, 2]) });
const other = grid('other', 4, 1, { id: 3, block: 1 });

/** Two grids side by side, a finer one within the first, and one that only touches the second. */
export const storedBlocks = new PartitionedDataSet([coarse, beside, fine, other], {
  seams: 'blocks',
  time: 0.75,
});

/** Two grids that fill one box, but are kept apart. */
export const storedPieces = new PartitionedDataSet(
  [4, 6].map((i) => grid(`at ${i}`, i, 1, { firstIndex: [i, 0, 0] })),
);

/** Two lines that have been appended, and share a point. */
export const storedLines = unstructuredMesh({
  points: [0, 0, 0, 1, 0, 0, 1, 0, 0, 2, 0, 0],
  shape: Shape.line,
  connectivity: [0, 1, 2, 3],
  fields: [mass(1.5, 2)],
  metadata: { name: 'a {line}', time: 0.5, cycle: 12 },
}).with({
  ties: {
    pieces: [
      { id: 0, block: 0, name: 'a {line}' },
      { id: 1, block: 0, name: 'après', dimensions: [2, 1, 1], nesting: nested(0, 'parent', [1]) },
    ],
    kinds: {
      labels: wrapArray(Int32Array.of(0, 1, 2, 2)),
      table: [{ piece: 0, neighbors: [] }, { piece: 0, neighbors: [1] }, { piece: 1 }],
    },
  },
});

/** A row of points whose ties are too long for an attribute. */
export const storedRow = uniformGrid({ dimensions: [40_000], metadata: { name: 'row' } }).with({
  ties: {
    kinds: {
      labels: wrapArray(Int32Array.from({ length: 40_000 }, (_, n) => n % 2)),
      table: [{ neighbors: [] }, { neighbors: [1] }],
    },
  },
});
