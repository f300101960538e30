import { expect, test } from 'vitest';
import * as dataset from '../src/index.js';

test.for([
  'uniformGrid',
  'rectilinearGrid',
  'curvilinearGrid',
  'unstructuredMesh',
  'polyhedralMesh',
  'extrudedMesh',
])('%s refuses a misspelt part', (name) => {
  expect(() => dataset[name]({ feilds: [] })).toThrow(
    `${name} has no option "feilds". Did you mean "fields"?`,
  );
});

test.for([
  ['appendPartitions', 'kep', 'keep'],
  ['convertFields', 'type', 'types'],
])('%s refuses a misspelt option', ([name, typed, meant]) => {
  const grid = dataset.uniformGrid({ dimensions: [2] });
  expect(() => dataset[name](grid, { [typed]: 1 })).toThrow(`Did you mean "${meant}"?`);
});

const line = dataset.uniformGrid({ dimensions: [2] });

test.for([
  [() => line.with({ time: 1 }), /no option "time"/],
  [() => dataset.uniformGrid({ dimensions: [2, 2], spacing: 0.1 }), /spacing as a list/],
  [() => dataset.uniformGrid({ dimensions: [2], fields: { t: [1, 2] } }), /fields as a list/],
  [() => line.withField(dataset.pointField('u', [1, 2, 3, 4])), /wrapArray\(numbers, 2\)/],
  [() => dataset.pointField('u', [[1, 2], [3]]), /entry 1 is not/],
  [() => dataset.boundsOf(Promise.resolve(line)), /Await a promise/],
])('an ordinary mistake is named (%#)', ([mistake, message]) => {
  expect(mistake).toThrow(message);
});

test('a list of lists gives Vecs', () => {
  const rows = [
    [0, 1, 2],
    [3, 4, 5],
  ];
  const grid = dataset.curvilinearGrid({
    dimensions: [2],
    points: rows,
    fields: [dataset.pointField('u', rows)],
  });
  expect([[...grid.points], [...grid.field('u').values]]).toEqual([rows, rows]);
});
