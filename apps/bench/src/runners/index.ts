import { readFileSync, writeFileSync } from 'node:fs';
import type { Job, Result } from '../job.js';

/** The contenders that run in Node. A process loads only its own. */
const runners = {
  meshwright: () => import('./meshwright.js'),
  vtkjs: () => import('./vtkjs.js'),
} satisfies Record<string, () => Promise<{ run(job: Job): Promise<Result> }>>;

export type RunnerName = keyof typeof runners;

/** The whole life of a contender's process. */
export async function runJob(name: string, jobFile: string, resultFile: string): Promise<void> {
  const { run } = await runners[name as RunnerName]();
  const job = JSON.parse(readFileSync(jobFile, 'utf8')) as Job;
  writeFileSync(resultFile, JSON.stringify(await run(job)));
}
