import { threadsDevice } from '@meshwright/device-threads';
import { afterAll, describe, expect, test } from 'vitest';
import { builtInFilters } from '../../meshwright/src/catalogue.js';
import { cases, testAgreement, testResults } from './every-mesh/run.js';

const threads = threadsDevice({ threads: 3 });
afterAll(() => threads.close());

// The meshes are small, so each job is marked as worth sharing, or none would reach a worker.
const eager = {
  ...threads,
  run: (launch, control) => threads.run({ ...launch, coarse: true }, control),
};

describe('serial', testResults);
describe('threads', () => testAgreement(() => eager));
describe('debug', () => testAgreement(() => 'debug'));

test('every built-in filter has a case', () => {
  expect(
    builtInFilters
      .filter((filter) => !cases.some((each) => each.filter === filter))
      .map(({ name }) => name),
  ).toEqual([]);
});
