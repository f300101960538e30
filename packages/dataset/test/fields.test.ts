import { arrayFrom, wrapArray } from '@meshwright/arrays';
import { cellAt, Shape } from '@meshwright/cells';
import { addLogSink, LogLevel, standardSink } from '@meshwright/log';
import { Float32, Int32, Int64, scalarTypes, UInt8, vec } from '@meshwright/types';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import {
  convertFields,
  fieldComponentRanges,
  fieldList,
  fieldText,
  appendPartitions,
  PartitionedDataSet,
  pointField,
  polyhedralMesh,
  textField,
  uniformGrid,
  wholeField,
} from '../src/index.js';

standardSink.level = LogLevel.OFF;

function warnings() {
  const seen = [];
  onTestFinished(addLogSink({ level: LogLevel.WARNING, write: (r) => seen.push(r.message) }));
  return seen;
}

const line = (...fields) => uniformGrid({ dimensions: [fields[0].values.length], fields });
const merged = (inputs, keep) => appendPartitions(new PartitionedDataSet(inputs), { keep });
const listed = (...inputs) => fieldList(inputs, { association: 'point' });
const valuesOf = ({ fields }) =>
  Object.fromEntries(fields.map((f) => [f.name, f.strings ? fieldText(f) : [...f.values]]));

/** Plain rows, with a Vec `v` of any scalar type and a text `s`, either of which may be absent. */
const table = fc.record({
  rows: fc.array(
    fc.record({ v: fc.tuple(fc.nat(99), fc.nat(99)), s: fc.constantFrom('a', 'b', 'c', '') }),
    { minLength: 1, maxLength: 4 },
  ),
  scalar: fc.constantFrom(...Object.values(scalarTypes)),
  has: fc.subarray(['v', 's']),
});
const tables = fc.array(table, { minLength: 2, maxLength: 4 });
function meshOf({ rows, scalar, has }) {
  const column = (name) => rows.map((row) => row[name]);
  const fields = [
    pointField('v', arrayFrom(vec(scalar, 2), column('v'))),
    textField('s', 'point', column('s')),
  ];
  return uniformGrid({
    dimensions: [rows.length],
    fields: fields.filter((f) => has.includes(f.name)),
  });
}
const plain = (field) =>
  field.strings ? fieldText(field) : [...field.values].map((tuple) => tuple.map(Number));
const blankIn = (field) =>
  field.strings ? '' : Array(2).fill(field.values.type.scalar.isFloat ? NaN : 0);

test('merging agrees with appending plain rows', () => {
  fc.assert(
    fc.property(tables, fc.constantFrom('union', 'intersection'), (inputs, keep) => {
      const { fields } = merged(inputs.map(meshOf), keep);
      const names = ['s', 'v'].filter((name) =>
        inputs[keep === 'union' ? 'some' : 'every'](({ has }) => has.includes(name)),
      );
      expect(fields.map(({ name }) => name).sort()).toEqual(names);
      for (const field of fields) {
        const expected = inputs.flatMap(({ rows, has }) =>
          rows.map((row) => (has.includes(field.name) ? row[field.name] : blankIn(field))),
        );
        expect(plain(field)).toEqual(expected);
      }
    }),
  );
});

test('copying, interpolating and transforming agree with a plain loop', () => {
  fc.assert(
    fc.property(tables, fc.nat(), fc.nat(), fc.nat(), (inputs, n, p, q) => {
      const input = n % inputs.length;
      const { rows, has } = inputs[input];
      const [i, j] = [p % rows.length, q % rows.length];
      const output = listed(...inputs.map(meshOf)).allocate(3);
      output.transform({ input, from: j, to: 2 }, ([x, y]) => [y, x]);
      output.interpolate({ input, from: [i, j], weights: [0.25, 0.75], to: 1 });
      output.copy({ input, from: i, to: 0 });
      for (const field of output.fields) {
        const round = field.values.type.scalar.isFloat ? Number : Math.round;
        const between = rows[i].v.map((x, c) => round(0.25 * x + 0.75 * rows[j].v[c]));
        const expected = {
          v: [rows[i].v, between, rows[j].v.toReversed()],
          s: [rows[i].s, rows[j].s, rows[j].s],
        };
        expect(plain(field)).toEqual(
          has.includes(field.name) ? expected[field.name] : Array(3).fill(blankIn(field)),
        );
      }
    }),
  );
});

test('labels are never blended, and integers neither wrap nor lose digits', () => {
  const big = 2n ** 60n;
  const output = listed(
    line(
      pointField('id', [10, 20], { role: 'global-ids' }),
      pointField('flag', [0, 1], { bits: true }),
      pointField('byte', arrayFrom(UInt8, [100, 200])),
      pointField('big', arrayFrom(Int64, [big + 1n, big + 5n])),
      pointField('hole', [NaN, 1]),
    ),
  ).allocate(2);
  output.interpolate({ input: 0, from: [0, 1], weights: [0.75, 0.25], to: 0 });
  output.interpolate({ input: 0, from: [0, 1], weights: [0, 2], to: 1 });
  expect(valuesOf(output)).toMatchObject({
    id: [10, 20],
    flag: [0, 1],
    byte: [125, 255],
    big: [big + 2n, expect.toSatisfy((value) => Number(value) === 2 ** 61)],
    hole: [NaN, 2],
  });
});

test('roles and details survive only where the inputs agree', () => {
  const seen = warnings();
  const field = (name, details) => pointField(name, [1], details);
  const { entries } = listed(
    line(
      field('n', { role: 'normals', units: 'm', bits: true }),
      field('a', { role: 'scalars', units: 'K' }),
      field('id', { role: 'global-ids' }),
      field('g', { role: 'ghosts' }),
    ),
    line(
      field('n', { role: 'normals' }),
      field('a', { units: 'C' }),
      field('b', { role: 'scalars' }),
    ),
  );
  expect(entries.map(({ name, role, units, bits }) => [name, role, units, bits].join())).toEqual([
    'n,normals,m,',
    'a,,,',
    'id,,,',
    'g,ghosts,,',
    'b,,,',
  ]);
  expect(seen).toEqual([expect.stringContaining('mixes the units "K" and "C"')]);
});

test('fields that cannot be joined are left out with a warning', () => {
  const seen = warnings();
  const a = line(pointField('x', [1]), pointField('y', [1]));
  const b = line(textField('x', 'point', ['1']), pointField('y', wrapArray(new Int8Array(2), 2)));
  expect(merged([a, b]).fields).toEqual([]);
  expect(seen).toEqual([expect.stringContaining('text'), expect.stringContaining('components')]);
});

test('an empty partition takes nothing from an intersection', () => {
  const a = line(pointField('t', [1]), wholeField('w', [7]));
  const empty = line(pointField('other', []));
  expect(valuesOf(merged([empty, a, a], 'intersection'))).toEqual({ t: [1, 1] });
  expect(valuesOf(merged([a, a], 'intersection'))).toEqual({ t: [1, 1], w: [7] });
});

test('mistakes are named', () => {
  const data = line(pointField('t', [1, 2]));
  const output = listed(data).allocate(1);
  expect(() => output.copy({ input: 1, from: 0, to: 0 })).toThrow('no input 1');
  expect(() => output.copy({ input: 0, from: 2, to: 0 })).toThrow('the input has 2');
  expect(() => output.copy({ input: 0, from: 0, to: 0, count: 2 })).toThrow('the output has 1');
  expect(() => output.interpolate({ input: 0, from: [0], weights: [], to: 0 })).toThrow('weight');
  expect(() => output.transform({ input: 0, from: 0, to: 0 }, () => [])).toThrow('1 components');
  expect(() => merged([data], 'both')).toThrow('"union" or "intersection"');
  expect(() => fieldText(data.field('t'))).toThrow('not text');
  expect(() => fieldText(pointField('s', [1], { strings: ['a'] }))).toThrow('names string 1');
});

test('fields are found by role, and a role can be handed on', () => {
  const data = line(pointField('a', [1], { role: 'scalars' }), pointField('b', [2]));
  expect(data.fieldWithRole('scalars').name).toBe('a');
  expect(data.fieldWithRole('scalars', 'cell')).toBeUndefined();
  expect(data.withRole('b', 'scalars').fieldWithRole('scalars').name).toBe('b');
  expect(data.withRole('a', undefined).fieldWithRole('scalars')).toBeUndefined();
});

test('fields take the first expected type that holds them, or warn once', () => {
  const seen = warnings();
  const data = line(
    pointField('own', new Int32Array([1])),
    pointField('byte', new Uint8Array([1])),
    pointField('fits', new BigInt64Array([2n ** 24n + 1n])),
    pointField('nan', [NaN]),
    pointField('lossy', [0.1]),
    textField('text', 'point', ['a']),
  );
  const options = { types: [Float32, Int32], points: true };
  const [{ fields, points }] = convertFields(new PartitionedDataSet([data, data]), options);
  expect(fields.map(({ values }) => `${values.type.name} ${values.get(0)}`)).toEqual([
    'int32 1',
    'float32 1',
    'int32 16777217',
    'float32 NaN',
    `float32 ${Math.fround(0.1)}`,
    'int32 0',
  ]);
  expect(fields[0].values).toBe(data.fields[0].values);
  expect(points.type.scalar).toBe(Float32);
  expect(seen).toEqual([expect.stringContaining('"lossy"')]);
});

test('each component has its range over all partitions', () => {
  const part = (...numbers) => line(pointField('v', wrapArray(Float32Array.from(numbers), 2)));
  expect(fieldComponentRanges(new PartitionedDataSet([part(1, NaN), part(-1, 5)]), 'v')).toEqual([
    { min: -1, max: 1 },
    { min: 5, max: 5 },
  ]);
});

test('a polyhedral mesh is built and checked', () => {
  const faces = {
    cellOffsets: [0, 4],
    faceIds: [0, 1, 2, 3],
    offsets: [0, 3, 6, 9, 12],
    connectivity: [0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3],
  };
  const { cells } = polyhedralMesh({ points: Array(12).fill(0), faces });
  expect(cellAt(cells, 0)).toMatchObject({ shape: Shape.polyhedron, pointIds: [0, 2, 1, 3] });
  expect(() => polyhedralMesh({ points: Array(9).fill(0), faces })).toThrow('names point 3');
});
