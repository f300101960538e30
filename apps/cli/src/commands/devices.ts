import { deviceNames, resolveDevice, threadsDevice } from 'meshwright';
import type { Terminal } from '../terminal/terminal.js';
import { table } from '../terminal/text.js';

export async function devices(terminal: Terminal): Promise<void> {
  const about: Partial<Record<string, string>> = {
    serial: 'One thread.',
    threads: `One thread for each core: ${threadsDevice().threads} here.`,
    debug: 'Calls worklets as written, with bounds checks. Slow.',
  };
  const preset = (await resolveDevice()).name;
  const label = (name: string): string => (name === preset ? `${name} (default)` : name);
  terminal.print(table(deviceNames().map((name) => [label(name), about[name] ?? ''])));
}
