import { filterWorkloads } from './filters.js';
import { flowWorkloads } from './flow.js';
import { readingWorkloads } from './reading.js';
import { tessellation } from './tessellation.js';
import type { Workload } from './workload.js';

export const workloads: readonly Workload[] = [
  ...filterWorkloads,
  tessellation,
  ...flowWorkloads,
  ...readingWorkloads,
];
