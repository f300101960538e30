import { filterWorkloads } from './filters.js';
import { readingWorkloads } from './reading.js';
import type { Workload } from './workload.js';

export const workloads: readonly Workload[] = [...filterWorkloads, ...readingWorkloads];
