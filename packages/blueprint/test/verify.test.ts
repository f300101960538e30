import { expect, test } from 'vitest';
import { setsOf, treeFrom, verifyTree, withTreeAt } from '../src/index.js';

const window = { origin: { i: 1, j: 0 }, dims: { i: 1, j: 2 }, ratio: { i: 2, j: 2 } };
const sound = treeFrom({
  state: { cycle: 3, time: 0.5, domain_id: 0 },
  coordsets: {
    grid: { type: 'uniform', dims: { i: 3, j: 3 }, spacing: { dx: 1, dy: 1 } },
    nodes: { type: 'explicit', values: { x: [0, 1, 0], y: [0, 0, 1] } },
  },
  topologies: {
    box: { type: 'uniform', coordset: 'grid', elements: { origin: { i: 10, j: 0 } } },
    tri: {
      type: 'unstructured',
      coordset: 'nodes',
      elements: { shape: 'tri', connectivity: [0, 1, 2] },
    },
  },
  fields: {
    heat: {
      association: 'element',
      topology: 'box',
      offsets: [1, 0],
      strides: [1, 3],
      values: [0, 1, 2, 3, 4, 5],
    },
    flow: { association: 'vertex', coordset: 'nodes', values: { u: [1, 2, 3], v: [1, 2, 3] } },
  },
  nestsets: {
    amr: {
      association: 'element',
      topology: 'box',
      windows: { w: { domain_id: 1, domain_type: 'child', ...window } },
    },
  },
  adjsets: {
    near: {
      association: 'vertex',
      topology: 'box',
      groups: {
        a: { neighbors: [1, 2], values: [8] },
        b: {
          neighbors: [1],
          windows: { window_000000: { origin: { i: 12, j: 0 }, dims: { i: 1, j: 3 } } },
        },
      },
    },
  },
});

const FAULTS = [
  ['state/time', 'soon'],
  ['coordsets/grid/spacing/dy', 'nan'],
  ['topologies/tri/elements/connectivity', [0, 1, 3]],
  ['fields/heat/values', [0, 1, 2, 3, 4]],
  ['fields/heat/volume_dependent', 'maybe'],
  ['fields/flow/values/v', [1, 2]],
  ['adjsets/near/groups/a/values', [9]],
  ['adjsets/near/groups/b/windows/window_000000/origin/i', 2],
  ['nestsets/amr/windows/w/dims/i', 2],
];

const pathsOf = (tree) => verifyTree(tree).problems.map(({ path }) => path);

test('a sound domain has no problems, and nor has a mesh of no domains', () => {
  for (const tree of [sound, null, []])
    expect(verifyTree(tree)).toEqual({ valid: true, problems: [] });
});

test.each([
  ...FAULTS,
  ['coordsets/grid/dims/j', -1],
  ['coordsets/nodes/values/y', 'text'],
  ['topologies/tri/elements/sizes', [2]],
  ['topologies/tri/coordset', 'other'],
  ['fields/flow/association', 'element'],
  ['fields/heat/strides', [1]],
  ['fields/heat/matset', 'none'],
  ['nestsets/amr/windows/w/domain_type', 'sibling'],
  ['nestsets/amr/windows/w/ratio/j', 0],
  ['adjsets/near/groups/a/neighbors', undefined],
  ['fields', 'text'],
])('a fault at %s is an error there and nowhere else', (path, value) => {
  expect(verifyTree(withTreeAt(sound, path, value))).toMatchObject({
    valid: false,
    problems: [{ severity: 'error', path }],
  });
});

test('all faults are reported at once', () => {
  const tree = FAULTS.reduce((faulty, [path, value]) => withTreeAt(faulty, path, value), sound);
  expect(pathsOf(tree).sort()).toEqual(FAULTS.map(([path]) => path).sort());
});

test.each([
  ['fields/heat/association', 'Elements'],
  ['topologies/tri/grid_function', 'absent'],
  ['coordsets/nodes/values/x', [0, Infinity, 0]],
])('%s = %j is a warning', (path, value) => {
  expect(verifyTree(withTreeAt(sound, path, value))).toMatchObject({
    valid: true,
    problems: [{ severity: 'warning', path }],
  });
});

test('domains are compared with one another', () => {
  const other = withTreeAt(sound, 'fields/flow/values', [1, 2, 3]);
  expect(pathsOf([sound, other])).toEqual(['1/state/domain_id', '1/fields/flow/values']);
});

test('what is no mesh lacks its coordsets and topologies', () => {
  expect(pathsOf(treeFrom({ notes: 'x' }))).toEqual(['coordsets', 'topologies']);
});

test('nesting and adjacency sets are read', () => {
  expect(setsOf(sound)).toMatchObject({
    nestsets: [
      {
        association: 'cell',
        windows: [
          { domainId: 1, relation: 'child', origin: [1, 0], dimensions: [1, 2], ratio: [2, 2] },
        ],
      },
    ],
    adjsets: [
      {
        topology: 'box',
        groups: [
          { neighbors: Int32Array.of(1, 2), ids: Int32Array.of(8) },
          { windows: [{ origin: [12, 0] }] },
        ],
      },
    ],
  });
});
