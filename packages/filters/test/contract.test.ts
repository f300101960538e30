import { cellField, PartitionedDataSet, pointField, uniformGrid } from '@meshwright/dataset';
import { addLogSink, LogLevel } from '@meshwright/log';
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
