import { afterAll } from 'vitest';
import { testConformance } from '../../worklet/test/conformance/suite.js';
import { threadsDevice } from '../src/node.js';

const threads = threadsDevice({ threads: 3 });
afterAll(() => threads.close());

// The suite's jobs are small, so each is marked as worth sharing, or none would reach a worker.
testConformance({
  ...threads,
  run: (launch, control) => threads.run({ ...launch, coarse: true }, control),
});
