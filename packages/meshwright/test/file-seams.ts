// Blueprint domains that meet, as plain objects to be altered and saved as JSON.
import { memoryStore } from '../src/node.js';

const logical = (numbers) => Object.fromEntries(numbers.map((n, axis) => ['ijk'[axis], n]));

/** A flat grid of so many `points`, with the cell field `one`. */
export function block(id, points, [x, y], step = 1) {
  const values = Array((points[0] - 1) * (points[1] - 1)).fill(1);
  return {
    state: { domain_id: id, cycle: 7, time: 0.5 },
    coordsets: {
      c: {
        type: 'uniform',
        dims: logical(points),
        origin: { x, y },
        spacing: { dx: step, dy: step },
      },
    },
    topologies: { t: { type: 'uniform', coordset: 'c' } },
    fields: { one: { association: 'element', topology: 't', values } },
  };
}

/** `domain`, sharing with each neighbour in `lists` the points that follow its id. */
export function sharing(domain, ...lists) {
  const groups = lists.map(([neighbor, ...values], n) => [
    `g${n}`,
    { neighbors: [neighbor], values },
  ]);
  const set = { association: 'vertex', topology: 't', groups: Object.fromEntries(groups) };
  return { ...domain, adjsets: { a: set } };
}

function nested(domain, id, type, origin, dims) {
  const [ratio, at, size] = [[2, 2], origin, dims].map(logical);
  const w = { domain_id: id, domain_type: type, origin: at, dims: size, ratio };
  return { ...domain, nestsets: { n: { association: 'element', topology: 't', windows: { w } } } };
}

/** Two grids of 3 × 4 points, side by side. */
export const pair = () => [
  sharing(block(0, [3, 4], [0, 0]), [1, 2, 5, 8, 11]),
  sharing(block(1, [3, 4], [2, 0]), [0, 0, 3, 6, 9]),
];

/** A coarse grid of 4 × 2 cells, of which a finer one covers the second and the third. */
export const levels = () => [
  nested(block(0, [5, 3], [0, 0]), 1, 'child', [1, 0], [2, 1]),
  nested(block(1, [5, 3], [1, 0], 0.5), 0, 'parent', [0, 0], [4, 2]),
];

/** A store in which the file `name` holds `domains`. */
export function storeOf(domains, name = 'run.json') {
  const tree = Object.fromEntries(domains.map((domain, n) => [`domain_00000${n}`, domain]));
  return memoryStore({ [name]: new TextEncoder().encode(JSON.stringify(tree)) });
}

/** `ties` as plain values, with the labels of points listed. */
export function plainTies({ kinds, ...rest } = {}) {
  const listed = kinds && { table: kinds.table, labels: [...kinds.labels] };
  const plain = (_, value) => (value instanceof Int32Array ? [...value] : value);
  return JSON.parse(JSON.stringify({ ...rest, kinds: listed }, plain));
}
