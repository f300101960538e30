import { cellAt, Shape } from '@meshwright/cells';
import { describe, expect, test } from 'vitest';
import { treeAt, treeFrom, treeToDataSet } from '../src/index.js';

const square = { type: 'explicit', values: { x: [0, 1, 1, 0, 2], y: [0, 0, 1, 1, 0.5] } };

function mesh(coords, topology, fields?) {
  const topologies = { mesh: { coordset: 'coords', ...topology } };
  return treeToDataSet(treeFrom({ coordsets: { coords }, topologies, fields }));
}
const unstructured = (elements, subelements?) =>
  mesh(square, { type: 'unstructured', elements, subelements });
const cellsOf = ({ cells }) => Array.from({ length: cells.cellCount }, (_, i) => cellAt(cells, i));

describe('trees', () => {
  test('keep the order of names, and any name is data', () => {
    const tree = treeFrom(JSON.parse('{"b": 1, "__proto__": {"a": [0.5]}}'));
    expect([...tree.keys()]).toEqual(['b', '__proto__']);
    expect(treeAt(tree, '__proto__/a')).toEqual(Float64Array.of(0.5));
    expect(treeAt(tree, 'b/c')).toBeUndefined();
    expect(treeAt(tree, 'constructor')).toBeUndefined();
  });

  test('refuse a cycle', () => {
    const loop = {};
    loop.self = loop;
    expect(() => treeFrom(loop)).toThrow(/128 levels/);
  });
});

describe('coordsets', () => {
  test('a uniform one has defaults for what it leaves out', () => {
    const coords = { type: 'uniform', dims: { i: 2, j: 2 }, origin: { y: 5 }, spacing: { dx: 3 } };
    expect([...mesh(coords, { type: 'uniform' }).points].join(' ')).toBe('0,5,0 3,5,0 0,6,0 3,6,0');
  });

  test('Cartesian axes go by name, and whole numbers become floats', () => {
    const { points } = mesh({ type: 'explicit', values: { y: [1], x: [2] } }, { type: 'points' });
    expect([points.get(0), points.type.scalar.name]).toEqual([[2, 1, 0], 'float64']);
  });

  test.each([
    ['cartesian', ['x']],
    ['cylindrical', ['z', 'r']],
    ['cylindrical', ['r', 'z']],
    ['spherical', ['r', 'theta', 'phi']],
  ])('%s with axes %j', (kind, axes) => {
    const values = Object.fromEntries(axes.map((axis) => [axis, [0, 1, 2]]));
    const data = mesh({ type: 'rectilinear', values }, { type: 'rectilinear' });
    expect([data.coordinateSystem, data.cellCount]).toEqual([{ kind, axes }, 2 ** axes.length]);
  });

  test('too many points are refused before anything is allocated', () => {
    const coords = { type: 'uniform', dims: { i: 1e5, j: 1e5 } };
    expect(() => mesh(coords, { type: 'uniform' })).toThrow(/coords\/dims: .* at most 2147483647/);
  });
});

describe('topologies', () => {
  test('coordinates, ids and values are shared with the tree', () => {
    const [x, connectivity, values] = [Float32Array.of(0, 1), Int32Array.of(0, 1), Int8Array.of(7)];
    const data = mesh(
      { type: 'explicit', values: { x } },
      { type: 'unstructured', elements: { shape: 'line', connectivity } },
      { f: { topology: 'mesh', association: 'element', values } },
    );
    x[1] = 9;
    expect(data.points.get(1)).toEqual([9, 0, 0]);
    expect(data.cells.connectivity.toTypedArray()).toBe(connectivity);
    expect(data.field('f').values.toTypedArray()).toBe(values);
  });

  test('mixed shapes may have ids of their own, and offsets in any order', () => {
    const elements = {
      shape: 'mixed',
      shape_map: { tri: 70, quad: 0 },
      shapes: [0, 70],
      sizes: [4, 3],
      offsets: [4, 0],
      connectivity: [1, 4, 2, -1, 0, 1, 2, 3],
    };
    expect(cellsOf(unstructured(elements))).toEqual([
      { shape: Shape.quad, pointIds: [0, 1, 2, 3] },
      { shape: Shape.triangle, pointIds: [1, 4, 2] },
    ]);
  });

  test('a polyhedron lists each of its points once', () => {
    const faces = { shape: 'tri', connectivity: [0, 1, 2, 0, 1, 4, 1, 2, 4, 2, 0, 4] };
    const data = unstructured(
      { shape: 'polyhedral', sizes: [4], connectivity: [0, 1, 2, 3] },
      faces,
    );
    expect(cellsOf(data)).toEqual([{ shape: Shape.polyhedron, pointIds: [0, 1, 2, 4] }]);
    expect([...data.cells.faces.cellOffsets]).toEqual([0, 4]);
  });

  test('a strided grid and its fields show only their own blocks', () => {
    const values = [9, 1, 2, 3, 9];
    const data = mesh(
      { type: 'explicit', values: { x: [-1, 0, 1, 2, 3] } },
      { type: 'structured', elements: { dims: { i: 2, offsets: [1], strides: [1] } } },
      {
        own: { topology: 'mesh', association: 'element', offsets: [0], strides: [2], values },
        shared: { coordset: 'coords', association: 'vertex', values },
      },
    );
    expect([...data.points].map(([x]) => x)).toEqual([0, 1, 2]);
    expect(data.fields.map((field) => [...field.values])).toEqual([
      [9, 2],
      [1, 2, 3],
    ]);
  });

  test('the default is the first of the highest dimension', () => {
    const on = (shape, connectivity) => ({
      type: 'unstructured',
      coordset: 'c',
      elements: { shape, connectivity },
    });
    const topologies = { a: on('line', [0, 1]), b: on('tri', [0, 1, 2]), c: on('tri', [0, 2, 3]) };
    const tree = treeFrom({ coordsets: { c: square }, topologies });
    expect(treeToDataSet(tree).metadata.name).toBe('b');
    expect(() => treeToDataSet(tree, { topology: 'A' })).toThrow(
      /no topology "A". Did you mean "a"/,
    );
  });

  test.each([
    [{ shape: 'line', connectivity: [0n, 2n ** 32n + 1n] }, /connectivity: .* is 4294967297/],
    [{ shape: 'line', connectivity: [0, 1.5] }, /connectivity: .* is 1.5/],
    [{ shape: 'line', connectivity: 'ab' }, /connectivity: Expected numbers/],
    [{ shape: 'polygonal', connectivity: [0, 1, 2] }, /sizes: Expected numbers/],
    [{ shape: 'polygonal', connectivity: [0, 1, 2, 3], sizes: [3] }, /sizes: .* add up to 3/],
    [{ shape: 'polygonal', connectivity: [0, 1, 2], sizes: [3], offsets: [-1] }, /offsets: /],
    [{ shape: 'polyhedral', connectivity: [0], sizes: [1] }, /subelements: Expected an object/],
    [
      { shape: 'mixed', shape_map: { tri: 5 }, shapes: [6], sizes: [3], connectivity: [0, 1, 2] },
      /shapes: Entry 0 is 6/,
    ],
  ])('faulty elements %# are refused at their path', (elements, message) => {
    expect(() => unstructured(elements)).toThrow(message);
  });
});
