import { execFileSync } from 'node:child_process';
import type { Device } from 'meshwright';
import type { Job } from '../job.js';

/** A measurement of Meshwright alone. It gives its finding in words. */
export type Study = (device: Device) => Promise<string>;

export const studies: Readonly<Record<string, () => Promise<Study>>> = {
  'map-worklet': async () => (await import('./map-worklet.js')).mapWorklet,
  'memory-loop': async () => (await import('./memory-loop.js')).memoryLoop,
  'small-partitions': async () => (await import('./small-partitions.js')).smallPartitions,
  seams: async () => (await import('./seams.js')).seams,
  'read-blueprint': async () => (await import('./read-blueprint.js')).readBlueprint,
  'start-up': async () => (await import('./start-up.js')).startUp,
  'bundle-size': async () => (await import('./browser.js')).bundleSize,
  chromium: async () => (await import('./browser.js')).inChromium,
  'hdf5-domains': async () => (await import('./hdf5.js')).manyDomains,
  'large-index': async () => (await import('./streaming.js')).largeIndex,
  'stream-4gb': async () => (await import('./streaming.js')).streaming,
  'seams-2gb': async () => (await import('./seams.js')).seamsOfStream,
  'hdf5-3gb': async () => (await import('./hdf5.js')).largeDataset,
};

/** These take gigabytes, so they run only when their whole name is given. */
export const ON_REQUEST = ['hdf5-3gb', 'seams-2gb', 'stream-4gb'];

type Choice = Pick<Job, 'device' | 'threads'>;

/** The whole life of a study's process. */
export async function runStudy(name: string, choice: string): Promise<void> {
  const { chooseDevice } = await import('../runners/meshwright.js');
  const study = await studies[name]();
  console.log(await study(await chooseDevice(JSON.parse(choice) as Choice)));
}

/** Runs a study in a new process, and gives its line of the report. */
export function conduct(name: string, { device, threads }: Choice): string {
  const args = [
    ...process.execArgv,
    process.argv[1],
    '--study',
    name,
    JSON.stringify({ device, threads }),
  ];
  return `${name}: ${execFileSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim()}`;
}
