import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  CellArray,
  cellAt,
  fromCountPrefixed,
  permutedCells,
  Shape,
  structuredCells,
  toCellArray,
  toCellSet,
  toCountPrefixed,
} from '../src/index.js';

function walked(array) {
  const cells = [];
  for (const cursor = array.cursor(); cursor.next();) {
    cells[cursor.cell] = Array.from({ length: cursor.size }, (_, at) => cursor.pointId(at));
  }
  return cells;
}

test.for([
  [32, 2 ** 30],
  [64, 2 ** 50],
])('in %i bits, any run of edits agrees with a list of lists', ([bits, max]) => {
  const id = fc.oneof(fc.nat(9), fc.integer({ min: 0, max }));
  const edits = {
    insert: (array, model, ids) => expect(array.insert(ids)).toBe(model.push([...ids]) - 1),
    insertPoints(array, model, ids) {
      array.insert();
      ids.forEach((each) => array.insertPoint(each));
      model.push([...ids]);
    },
    replace(array, model, ids, n) {
      if (n < model.length) array.replace(n, (model[n] = model[n].map((_, at) => ids[at] ?? n)));
    },
    reverse(array, model, ids, n) {
      if (n >= model.length) return;
      array.reverse(n);
      model[n].reverse();
    },
    append(array, model, ids, n) {
      array.append(CellArray.from([ids, [n]], { bits: 64 }), n);
      model.push(...[ids, [n]].map((cell) => cell.map((each) => each + n)));
    },
    appendItself(array, model) {
      array.append(array, 1);
      model.push(...model.map((cell) => cell.map((each) => each + 1)));
    },
    reserve: (array, model, ids, n) => array.reserve(n, 5 * n),
    squeeze: (array) => array.squeeze(),
    clear: (array, model) => (array.clear(), model.splice(0)),
    convert: (array) => [64, 'smallest', bits].forEach((to) => array.convert(to)),
  };
  const edit = fc.tuple(
    fc.constantFrom(...Object.keys(edits)),
    fc.array(id, { maxLength: 4 }),
    fc.nat(4),
  );
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 20, size: 'max' }), (run) => {
      const [array, model] = [new CellArray({ bits }), []];
      for (const [name, ids, n] of run) edits[name](array, model, ids, n);
      const sizes = model.map((cell) => cell.length);
      const prefixed = model.flatMap((cell) => [cell.length, ...cell]);
      array.validate();
      expect([...array]).toEqual(model);
      expect(walked(array.copy())).toEqual(model);
      expect(Array.from(array.connectivity, Number)).toEqual(model.flat());
      expect(array.maxCellSize()).toBe(Math.max(0, ...sizes));
      expect(array.homogeneousSize()).toBe(new Set(sizes).size > 1 ? undefined : (sizes[0] ?? 0));
      expect(array.smallestBits()).toBe(model.flat().some((each) => each >= 2 ** 31) ? 64 : 32);
      expect(Array.from(toCountPrefixed(array), Number)).toEqual(prefixed);
      expect([...fromCountPrefixed(prefixed.map(BigInt), { bits })]).toEqual(model);
      array.squeeze();
      expect(array.byteLength).toBe(((prefixed.length + 1) * bits) / 8);
    }),
  );
});

test('reserved room is used without growing', () => {
  const array = new CellArray();
  array.reserve(10, 30);
  for (let cell = 0; cell < 10; cell++) array.insert([0, 1, 2]);
  expect(array.byteLength).toBe(4 * (11 + 30));
});

test('adopted arrays are used in place', () => {
  const ids = new BigInt64Array([9n, 0n, 1n, 2n, 2n ** 31n]).subarray(1);
  const array = CellArray.adopt(2, ids);
  array.reverse(1);
  expect(array.connectivity).toBe(ids);
  expect([...ids]).toEqual([0n, 1n, 2n ** 31n, 2n]);
  expect(() => array.convert(32)).toThrow('needs 64 bits');
  expect(array.get(1)).toEqual([2 ** 31, 2]);
});

const ints = (...values) => Int32Array.from(values);

test.for([
  [(array) => array.insert([1, 2 ** 31]), 'Convert it to 64 bits'],
  [(array) => array.insert([1, 0.5]), 'found 0.5'],
  [(array) => array.insertPoint(-1), 'found -1'],
  [(array) => array.append(array, 2 ** 31 - 2), 'at most 2147483647'],
  [(array) => array.replace(0, [5, 5, NaN]), 'found NaN'],
  [(array) => array.replace(0, [5]), 'has 3 points'],
  [(array) => array.reverse(1), 'no cell 1 among 1'],
  [(array) => array.validate(2), 'Entry 2 names point 2'],
  [(array) => toCellSet(array, { shape: Shape.quad, pointCount: 3 }), 'it lists 3'],
  [() => new CellArray().insertPoint(0), 'no cell yet'],
  [() => fromCountPrefixed([1, 0, 3, 0, 1]), 'gives cell 1 3 points, and 2 entries follow'],
  [() => CellArray.adopt(ints(0, 3), ints(0, 1)), 'offsets from 0 to 2'],
  [() => CellArray.adopt(ints(0), new BigInt64Array()), 'offsets have 32 bits'],
  [() => CellArray.adopt(1, new Float32Array(1)), 'found float32'],
  [() => CellArray.adopt(ints(0, 2, 1), ints(0)).validate(), 'offset 2 is 1 after 2'],
])('mistake %# is named, and changes nothing', ([mistake, message]) => {
  const array = CellArray.from([[0, 1, 2]]);
  expect(() => mistake(array)).toThrow(message);
  expect([[...array.offsets], [...array.connectivity]].flat()).toEqual([0, 3, 0, 1, 2]);
});

test('cell sets and cell arrays are made from each other, and then go their own ways', () => {
  const array = toCellArray(permutedCells(structuredCells([3, 2]), [1]));
  array.convert(64);
  const quads = toCellSet(array, { shape: Shape.quad, pointCount: 6 });
  array.insert([0, 1, 3]);
  const mixed = toCellSet(array, { shapes: [Shape.quad, Shape.triangle], pointCount: 6 });
  array.reverse(0);
  toCellArray(quads).reverse(0);
  expect([quads.kind, mixed.kind]).toEqual(['single-shape', 'explicit']);
  expect(cellAt(quads, 0).pointIds).toEqual([1, 2, 5, 4]);
  expect(cellAt(mixed, 1)).toEqual({ shape: Shape.triangle, pointIds: [0, 1, 3] });
});
