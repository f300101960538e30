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
