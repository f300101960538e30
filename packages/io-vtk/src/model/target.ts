import { log } from '../log.js';

/** The file that is being written. */
export interface Target {
  readonly path: string;
  /** Gives each warning once, however many partitions call for it. */
  readonly warn: (message: string) => void;
}

export function targetAt(path: string): Target {
  const given = new Set<string>();
  return {
    path,
    warn(message) {
      if (!given.has(message)) log.warning(`${path}: ${message}`);
      given.add(message);
    },
  };
}
