import { cellAt, Shape } from '@meshwright/cells';
import { pointField, uniformGrid } from '@meshwright/dataset';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  compactStrided,
  dataSetToTree,
  diffTrees,
  generateIndex,
  treeAt,
  treeFrom,
  treeToDataSet,
  verifyTree,
} from '../src/index.js';

const domainOf = (values, topology, fields) =>
  treeFrom({
    coordsets: { coords: { type: 'explicit', values } },
    topologies: { mesh: { type: 'unstructured', coordset: 'coords', ...topology } },
    fields,
  });

describe('a quad and two triangles', () => {
  const element_types = { q: { stream_id: 9, shape: 'quad' }, t: { stream_id: 5, shape: 'tri' } };
  const stream = [0, 1, 2, 3, 1, 4, 2, 0, 4, 1];
  const blocks = [
    { shape: 'quad', connectivity: stream.slice(0, 4) },
    { shape: 'tri', connectivity: stream.slice(4) },
  ];
  const read = (elements) => treeToDataSet(domainOf({ x: [0, 1, 2, 3, 4] }, { elements })).cells;

  test.each([
    [
      'runs',
      { element_types, stream, element_index: { stream_ids: [9, 5], element_counts: [1, 2] } },
    ],
    [
      'offsets',
      {
        element_types,
        stream: [-1, ...stream],
        element_index: { stream_ids: [9, 5, 5], offsets: [1, 5, 8] },
      },
    ],
    ['a list of blocks', blocks],
    ['named blocks', { quads: blocks[0], tris: blocks[1] }],
    [
      'indices',
      {
        shape: 'mixed',
        shape_map: { quad: 1, tri: 2 },
        shapes: [1, 2, 2],
        sizes: [4, 3, 3],
        connectivity: [4, 3, 2, 1, 0],
        indices: stream.map((id) => 4 - id),
      },
    ],
  ])('as %s', (_, elements) => {
    expect([0, 1, 2].map((cell) => cellAt(read(elements), cell))).toEqual([
      { shape: Shape.quad, pointIds: [0, 1, 2, 3] },
      { shape: Shape.triangle, pointIds: [1, 4, 2] },
      { shape: Shape.triangle, pointIds: [0, 4, 1] },
    ]);
  });

  test('a run longer than its stream is refused before anything is allocated', () => {
    const element_index = { stream_ids: [9], element_counts: [2e9] };
    expect(() => read({ element_types, stream, element_index })).toThrow(
      /element_index: Run 0 has 8000000000 ids/,
    );
  });
});

test('the faces of polyhedra point outward however they are given, and are shared again on writing', () => {
  // Two prisms, one on the other, over a U of area 7 whose centroid lies outside it.
  const outline = [
    [0, 0],
    [3, 0],
    [3, 3],
    [2, 3],
    [2, 1],
    [1, 1],
    [1, 3],
    [0, 3],
  ];
  const points = [0, 1, 2].flatMap((z) => outline.map((xy) => [...xy, z]));
  const ring = (level) => outline.map((_, n) => 8 * level + n);
  const walls = (level) =>
    ring(level).map((id, n, ids) => [id, ids[(n + 1) % 8], ids[(n + 1) % 8] + 8, id + 8]);
  const loops = [ring(0), ...walls(0), ring(1), ...walls(1), ring(2)];
  const property = fc.property(
    fc.array(fc.boolean(), { minLength: 19, maxLength: 19 }),
    (flips) => {
      const faces = loops.map((loop, n) => (flips[n] ? loop.toReversed() : loop));
      const data = treeToDataSet(
        domainOf(
          Object.fromEntries([...'xyz'].map((axis, c) => [axis, points.map((point) => point[c])])),
          {
            elements: {
              shape: 'polyhedral',
              sizes: [10, 10],
              connectivity: [0, 9].flatMap((first) =>
                Array.from({ length: 10 }, (_, n) => first + n),
              ),
            },
            subelements: {
              shape: 'polygonal',
              sizes: faces.map(({ length }) => length),
              connectivity: faces.flat(),
            },
          },
        ),
      );
      const { faceIds, offsets, connectivity } = data.cells.faces;
      const cone = (face) => {
        const [a, ...rest] = [...connectivity]
          .slice(offsets.get(face), offsets.get(face + 1))
          .map((id) => points[id].map((x, c) => x + 5 + c));
        const triple = (b, c) =>
          a.reduce(
            (sum, x, i) =>
              sum + x * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
            0,
          );
        return rest.slice(1).reduce((sum, c, n) => sum + triple(rest[n], c), 0);
      };
      const volumes = [0, 10].map(
        (first) =>
          [...faceIds].slice(first, first + 10).reduce((sum, face) => sum + cone(face), 0) / 6,
      );
      expect(volumes).toEqual([7, 7]);
      expect(treeAt(dataSetToTree(data), 'topologies/mesh/subelements/sizes')).toHaveLength(19);
    },
  );
  fc.assert(property, { numRuns: 30 });
});

test('compacting keeps each block, and leaves a shared coordset to its other topology', () => {
  const count = [...Array(12).keys()];
  const tree = treeFrom({
    coordsets: {
      coords: {
        type: 'explicit',
        values: { x: count.map((n) => (n % 4) + 0.5), y: count.map((n) => (n >> 2) + 0.5) },
      },
    },
    topologies: {
      block: {
        type: 'structured',
        coordset: 'coords',
        elements: { dims: { i: 2, j: 1, offsets: [1, 1], strides: [1, 4] } },
      },
      all: { type: 'points', coordset: 'coords' },
    },
    fields: {
      shared: { association: 'vertex', coordset: 'coords', values: count },
      own: {
        association: 'element',
        topology: 'block',
        offsets: [1, 0],
        strides: [3, 1],
        values: { u: count, v: count.map((n) => n + 0.5) },
        units: 'm',
      },
    },
  });
  const compact = compactStrided(tree);
  expect(verifyTree(compact).problems).toEqual([]);
  expect(treeAt(compact, 'topologies/block')).toEqual(
    treeFrom({ type: 'structured', coordset: 'coords_block', elements: { dims: { i: 2, j: 1 } } }),
  );
  expect([...treeAt(compact, 'coordsets/coords_block/values/x')]).toEqual([
    1.5, 2.5, 3.5, 1.5, 2.5, 3.5,
  ]);
  expect(treeAt(compact, 'fields/own')).toEqual(
    treeFrom({
      association: 'element',
      topology: 'block',
      values: { u: [3, 6], v: [3.5, 6.5] },
      units: 'm',
    }),
  );
  const shared = (topology) => [...treeToDataSet(compact, { topology }).field('shared').values];
  expect([shared('block'), shared('all')]).toEqual([[5, 6, 7, 9, 10, 11], count]);
  expect(diffTrees(compactStrided(compact), compact)).toEqual([]);
});

test('fields of text and of bits come back as they were', () => {
  const fields = [
    pointField('t', Int32Array.of(1, 0), { strings: ['nan', 'a\0"'] }),
    pointField('b', Uint8Array.of(1, 0), { bits: true }),
  ];
  const tree = dataSetToTree(uniformGrid({ dimensions: [2], fields }), { coordsetFields: true });
  expect(treeAt(tree, 'fields/t/coordset')).toBe('coords');
  expect(treeToDataSet(tree).fields).toMatchObject([{ strings: ['nan', 'a\0"'] }, { bits: true }]);
});

test('an index lists what any domain has', () => {
  const elements = { shape: 'point', connectivity: [0] };
  const flow = {
    association: 'vertex',
    topology: 'mesh',
    display_name: 'gas/flow',
    values: { u: 1, v: 2 },
  };
  const index = generateIndex(
    [domainOf({ z: 0, r: 1 }, { elements }), domainOf({ z: 0, r: 2 }, { elements }, { flow })],
    'fluid',
  );
  const expected = treeFrom({
    state: { path: 'fluid/state', number_of_domains: 2n },
    coordsets: {
      coords: {
        type: 'explicit',
        coord_system: { axes: { z: null, r: null }, type: 'cylindrical' },
        path: 'fluid/coordsets/coords',
      },
    },
    topologies: {
      mesh: { type: 'unstructured', coordset: 'coords', path: 'fluid/topologies/mesh' },
    },
    fields: {
      flow: {
        number_of_components: 2n,
        topology: 'mesh',
        association: 'vertex',
        display_name: 'gas/flow',
        path: 'fluid/fields/flow',
      },
    },
  });
  expect(diffTrees(index, expected)).toEqual([]);
});
