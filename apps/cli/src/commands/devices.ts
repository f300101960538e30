import {
  deviceNames,
  isMeshwrightError,
  resolveDevice,
  threadsDevice,
  type WebGpuDevice,
} from 'meshwright';
import type { Terminal } from '../terminal/terminal.js';
import { table } from '../terminal/text.js';

async function describeWebGpu(): Promise<string> {
  try {
    const { adapter } = (await resolveDevice('webgpu')) as WebGpuDevice;
    return `${adapter.name}${adapter.isSoftware ? ', in software' : ''}. Floats have 32 bits.`;
  } catch (error) {
    if (!isMeshwrightError(error, 'device')) throw error;
    return `Not available. ${error.message}`;
  }
}

export async function devices(terminal: Terminal): Promise<void> {
  const about: Partial<Record<string, string>> = {
    serial: 'One thread.',
    threads: `One thread for each core: ${threadsDevice().threads} here.`,
    debug: 'Calls worklets as written, with bounds checks. Slow.',
    webgpu: await describeWebGpu(),
    auto: 'webgpu for data without float64, if there is a real GPU. Otherwise threads.',
  };
  const preset = (await resolveDevice()).name;
  const label = (name: string): string => (name === preset ? `${name} (default)` : name);
  terminal.print(table(deviceNames().map((name) => [label(name), about[name] ?? ''])));
}
