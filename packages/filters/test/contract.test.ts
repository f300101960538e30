import { arrayFrom } from '@meshwright/arrays';
import { structuredCells } from '@meshwright/cells';
import { cellField, PartitionedDataSet, pointField, uniformGrid } from '@meshwright/dataset';
import { addLogSink, LogLevel } from '@meshwright/log';
import { Id } from '@meshwright/types';
import { expect, onTestFinished, test } from 'vitest';
import { contour, defineFilter } from '../src/index.js';

const bare = uniformGrid({ dimensions: [2, 2] });
const grid = bare.with({
  fields: [
    pointField('pressure', [0, 1, 0, 1]),
    pointField('velocity', bare.points),
    cellField('density', [2]),
    cellField('pressure', [3]),
  ],
});
const namesOf = (data) => data.fields.map(({ association, name }) => `${association} ${name}`);

test.for([
  ['none', []],
  [['density'], ['cell density']],
  [{ select: [{ name: 'pressure', association: 'cell' }] }, ['cell pressure']],
  [{ exclude: [{ association: 'cell' }, 'velocity'] }, ['point pressure']],
])('fieldsToPass: %j', async ([fieldsToPass, names]) => {
  expect(namesOf(await contour(grid, { field: 'pressure', values: 0.5, fieldsToPass }))).toEqual(
    names,
  );
});

test.for([
  [{ field: 'presure', values: 1 }, 'data', 'Did you mean "pressure"?'],
  [{ field: 'density', values: 1 }, 'data', 'needs a point field, but "density" is a cell field'],
  [{ field: 'velocity', values: 1 }, 'data', 'one component, but "velocity" has 3'],
  [{ field: 'pressure' }, 'option', 'needs the option "values"'],
  [{ field: 'pressure', value: 1 }, 'option', 'Did you mean "values"?'],
  [{ field: 'pressure', values: [] }, 'option', 'one or more finite numbers, not []'],
  [{ field: 'pressure', values: NaN }, 'option', 'not NaN'],
  [{ field: 'pressure', values: 1, device: 'seriel' }, 'option', 'Did you mean "serial"?'],
  [{ field: 'pressure', values: 1, fieldsToPass: ['densty'] }, 'data', 'Did you mean "density"?'],
])('a mistake is named: %j', async ([options, code, message]) => {
  await expect(contour(grid, options)).rejects.toMatchObject({
    code,
    message: expect.stringContaining(message),
  });
});

test('partitions without the field are left out, with one warning', async () => {
  const warnings = [];
  onTestFinished(
    addLogSink({ level: LogLevel.WARNING, write: ({ message }) => warnings.push(message) }),
  );
  const result = await contour(new PartitionedDataSet([bare, grid, bare]), {
    field: 'pressure',
    values: 0.5,
  });
  expect(result.partitions).toHaveLength(1);
  expect(warnings).toEqual([expect.stringContaining('without the field "pressure"')]);
});

test('progress rises to 1, and a signal stops the filter', async () => {
  const [data, seen] = [new PartitionedDataSet([grid, grid]), []];
  await contour(data, {
    field: 'pressure',
    values: 0.5,
    onProgress: (fraction) => seen.push(fraction),
  });
  expect(seen).toEqual([...new Set(seen)].sort());
  expect(seen.at(-1)).toBe(1);

  const controller = new AbortController();
  const stopping = {
    signal: controller.signal,
    onProgress: () => controller.abort(new Error('enough')),
  };
  await expect(contour(data, { field: 'pressure', values: 0.5, ...stopping })).rejects.toThrow(
    'enough',
  );
});

test("a user's filter gets defaults, and shares what it does not change", async () => {
  const label = defineFilter({
    name: 'label',
    description: 'Adds a constant.',
    options: { value: { type: 'number', default: 7, max: 9, description: 'The constant.' } },
    execute: async (data, { value }) => data.withField(cellField('label', [value])),
  });
  const result = await label(grid, { fieldsToPass: 'none' });
  expect([namesOf(result), [...result.fields[0].values]]).toEqual([['cell label'], [7]]);
  expect(result.points).toBe(grid.points);
  await expect(label(grid, { value: 10 })).rejects.toThrow('at most 9');
});

const field = { type: 'field', associations: ['point'], description: '' };
const lineOf = (...values) =>
  uniformGrid({ dimensions: [values.length], fields: [pointField('f', values)] });
const firstValues = (data, name) =>
  data.partitions.map((each) => each.field(name) && [...each.field(name).values]);

test('hooks run before and after all partitions', async () => {
  const before = {
    survey: async (_, { field }) => Math.max(...field.values),
    combine: (highest) => Math.max(...highest),
  };
  const data = new PartitionedDataSet([lineOf(1, 2), bare, lineOf(8, 4)]);
  const relative = defineFilter({
    name: 'relative',
    options: { field },
    withoutField: 'keep',
    before,
    execute: async (data, { field }, _, highest) =>
      data.withField(
        pointField(
          'f',
          [...field.values].map((x) => x / highest),
        ),
      ),
  });
  expect(firstValues(await relative(data, { field: 'f' }), 'f')).toEqual([
    [0.125, 0.25],
    undefined,
    [1, 0.5],
  ]);

  const firsts = defineFilter({
    name: 'firsts',
    options: { field },
    before,
    reduce: async (_, { field }) => field.values.get(0),
    after: (parts, _, highest) => lineOf(...parts, highest),
  });
  expect(firstValues(await firsts(data, { field: 'f' }), 'f')).toEqual([[1, 8, 8]]);
  expect((await firsts(lineOf(3, 5), { field: 'f' })).kind).toBe('data-set');
});

test('a filter may take all partitions at once', async () => {
  const reversed = defineFilter({
    name: 'reversed',
    options: {},
    executeAll: async (inputs) => inputs.map(({ data }) => data).toReversed(),
  });
  expect(firstValues(await reversed(new PartitionedDataSet([lineOf(1), lineOf(2)])), 'f')).toEqual([
    [2],
    [1],
  ]);
});

test('fields follow a new mesh, through the hook for mapping them', async () => {
  const lastPoint = defineFilter({
    name: 'lastPoint',
    options: {},
    execute: async () => ({
      cells: structuredCells([1]),
      origins: { points: { kind: 'copies', ids: arrayFrom(Id, [3]) } },
    }),
    carryField: async (field, asUsual) =>
      field.association === 'point' ? asUsual({ ...field, name: `last ${field.name}` }) : undefined,
  });
  const result = await lastPoint(grid);
  expect([namesOf(result), [...result.points], [...result.fields[0].values]]).toEqual([
    ['point last pressure', 'point last velocity'],
    [[1, 1, 0]],
    [1],
  ]);
});

test.for([
  [
    { accepts: { cellSets: ['explicit'], advice: 'Convert it.' } },
    'picky takes explicit cells, but these are structured. Convert it.',
  ],
  [{ accepts: { dimensions: [1, 3] } }, 'dimension 1 or 3, but a quad has 2'],
  [{ accepts: { shapes: [5] } }, 'cannot take cells of the shape quad'],
  [
    { options: { field: { ...field, holds: 'integers' } } },
    'a field of integers, but "pressure" holds float64',
  ],
  [{ conflict: ({ field }) => `${field} will not do.` }, 'picky: pressure will not do.'],
])('a filter says what it takes: %j', async ([parts, message]) => {
  const picky = defineFilter({
    name: 'picky',
    options: { field },
    execute: async (data) => data,
    ...parts,
  });
  await expect(picky(grid, { field: 'pressure' })).rejects.toThrow(message);
});
