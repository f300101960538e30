import { setTimeout } from 'node:timers/promises';
import type { Sample } from '../job.js';

/** Frees the last call's data off the clock, as it is for VTK. Workers do so in the pause. */
async function clearAway(): Promise<void> {
  globalThis.gc?.();
  await setTimeout(50);
}

/** Times `filter` alone, `calls` times over, each on new data from `load`. Gives the last output. */
export async function sample<Input, Output>(
  calls: number,
  load: () => Input,
  filter: (input: Input) => Output | Promise<Output>,
): Promise<{ samples: Sample[]; output: Output }> {
  const samples: Sample[] = [];
  for (;;) {
    const input = load();
    await clearAway();
    const [usage, start] = [process.cpuUsage(), performance.now()];
    const output = await filter(input);
    const wall = performance.now() - start;
    const { user, system } = process.cpuUsage(usage);
    samples.push({ wall, cpu: (user + system) / 1000 });
    if (samples.length >= calls) return { samples, output };
  }
}
