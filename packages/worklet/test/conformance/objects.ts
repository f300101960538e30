import { arrayFrom, indexArray } from '@meshwright/arrays';
import {
  cellAt,
  explicitCells,
  permutedCells,
  Shape,
  singleShapeCells,
  structuredCells,
} from '@meshwright/cells';
import { Id, Id2, Id3 } from '@meshwright/types';
import { expect, test } from 'vitest';
import {
  constant,
  defineObject,
  fieldIn,
  invoke,
  literal,
  mapField,
  objectIn,
  wholeCellsIn,
  wholeIn,
  wholePointsIn,
} from '../../src/index.js';

const scaling = defineObject({
  name: 'scaling',
  args: { by: constant(Id) },
  methods: { at: ({ by }, x) => by * x },
});
// It has the same parts as `scaling`, so only its methods tell the kernels apart.
const shifting = defineObject({
  name: 'shifting',
  args: { by: constant(Id) },
  uses: { add: (a, b) => a + b },
  methods: { at: ({ by, add }, x) => add(by, x) },
});
const table = defineObject({
  name: 'table',
  args: { values: wholeIn(Id) },
  methods: { at: ({ values }, x) => values.get(x) },
});
const repeated = defineObject({
  name: 'repeated',
  args: { inner: objectIn(), times: literal(Id) },
  methods: {
    at({ inner, times }, x) {
      for (let n = 0; n < times; n++) x = inner.at(x);
      return x;
    },
  },
});

const apply = mapField({
  name: 'apply',
  args: { x: fieldIn(Id), f: objectIn() },
  returns: Id,
  body: ({ x, f }) => f.at(x),
});

const describeFromEnd = mapField({
  args: { cells: wholeCellsIn(), pairs: wholePointsIn(Id2) },
  returns: Id3,
  body: ({ cells, pairs, index }) => {
    const cell = cells.length - 1 - index;
    const ids = cells.get(cell);
    let sum = 0;
    for (const pair of pairs.get(cell)) sum += pair[1];
    return [cells.shape(cell), ids[ids.length - 1], sum];
  },
});

const mixed = explicitCells({
  shapes: [Shape.triangle, Shape.polygon, Shape.line],
  offsets: [0, 3, 8, 10],
  connectivity: [0, 1, 2, 5, 4, 3, 2, 1, 0, 4],
  pointCount: 6,
});
const cellSets = {
  structured: structuredCells([4, 3, 3]),
  flat: structuredCells([3, 1, 4]),
  'single-shape': singleShapeCells({
    shape: Shape.line,
    connectivity: [2, 0, 1, 2],
    pointCount: 3,
  }),
  explicit: mixed,
  permuted: permutedCells(mixed, [2, 0]),
  'permuted grid': permutedCells(structuredCells([4, 3]), [5, 1, 3]),
};

export function testObjects(options) {
  const applied = async (f) => [
    ...(await (await invoke(apply, { x: indexArray(3), f }, options)).toHost()),
  ];

  test('one worklet takes objects of any kind, and objects within objects', async () => {
    expect(await applied(scaling({ by: 5 }))).toEqual([0, 5, 10]);
    expect(await applied(shifting({ by: 5 }))).toEqual([5, 6, 7]);
    expect(await applied(scaling({ by: 2 }))).toEqual([0, 2, 4]);
    const turn = table({ values: arrayFrom(Id, [1, 2, 0]) });
    expect(await applied(repeated({ inner: turn, times: 2 }))).toEqual([2, 0, 1]);
    expect(await applied(repeated({ inner: turn, times: 3 }))).toEqual([0, 1, 2]);
    expect(await applied(repeated({ inner: scaling({ by: 2 }), times: 3 }))).toEqual([0, 8, 16]);
  });

  test('a wrong object or part is named', async () => {
    await expect(applied({ at: Math.abs })).rejects.toThrow('"f" must be an object of a kind');
    await expect(applied(table({}))).rejects.toThrow('is a table whose part "values" is missing');
    expect(() => defineObject({ name: 'own', args: { x: fieldIn(Id) }, methods: {} })).toThrow(
      'cannot take "x" in the role "field"',
    );
  });

  test.for(Object.entries(cellSets))(
    'any cell of a %s set is read by its id',
    async ([, cells]) => {
      const values = arrayFrom(
        Id2,
        [...indexArray(cells.pointCount)].map((id) => [0, id * id]),
      );
      const count = cells.cellCount;
      const found = await invoke(
        describeFromEnd,
        { cells, pairs: { cells, values } },
        { ...options, count },
      );
      const expected = [...indexArray(count)].map((n) => {
        const { shape, pointIds } = cellAt(cells, count - 1 - n);
        return [shape, pointIds.at(-1), pointIds.reduce((sum, id) => sum + id * id, 0)];
      });
      expect([...(await found.toHost())]).toEqual(expected);
    },
  );
}
