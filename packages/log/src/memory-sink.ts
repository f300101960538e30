import { OptionError } from '@meshwright/types';
import { LogLevel } from './levels.js';
import type { LogRecord, LogSink } from './record.js';

/** The options of {@link memorySink}. */
export interface MemorySinkOptions {
  /** Default: `INFO`. */
  readonly level?: number;
  /** The most records that it keeps. Default: 1000. */
  readonly capacity?: number;
}

/** A sink that keeps the latest records, for a user interface to show. */
export interface MemorySink extends LogSink {
  /** Oldest first. It is the same array until the next change, and is never altered. */
  readonly records: readonly LogRecord[];
  /** How many records made way for newer ones since the last `clear`. */
  readonly dropped: number;
  /** Forgets the records so far. */
  clear(): void;
  /** Calls `listener` after each change, until the returned function is called. */
  readonly subscribe: (listener: () => void) => () => void;
}

/** Makes a {@link MemorySink}. Pass it to {@link addLogSink}. */
export function memorySink(options: MemorySinkOptions = {}): MemorySink {
  const { level = LogLevel.INFO, capacity = 1000 } = options;
  if (!Number.isInteger(capacity) || capacity < 1) {
    throw new OptionError(`A sink's capacity is a whole number, 1 or more, not ${capacity}.`);
  }
  const ring: LogRecord[] = [];
  const listeners = new Set<() => void>();
  let written = 0;
  let snapshot: LogRecord[] | undefined;
  const changed = (): void => {
    snapshot = undefined;
    for (const listener of listeners) listener();
  };
  return {
    level,
    write(record) {
      ring[written++ % capacity] = record;
      changed();
    },
    get records() {
      const oldest = written % capacity;
      return (snapshot ??= [...ring.slice(oldest), ...ring.slice(0, oldest)]);
    },
    get dropped() {
      return written - ring.length;
    },
    clear() {
      ring.length = written = 0;
      changed();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}
