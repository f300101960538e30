import { formatLogRecord } from './format.js';
import { LogLevel } from './levels.js';
import type { LogSink } from './record.js';

function methodFor(level: number): 'error' | 'warn' | 'info' | 'log' {
  if (level <= LogLevel.ERROR) return 'error';
  if (level === LogLevel.WARNING) return 'warn';
  // Not `debug`, which browsers hide until they are asked a second time.
  return level === LogLevel.INFO ? 'info' : 'log';
}

/** A sink that writes to `console`, by the method that fits each level. */
export function consoleSink({ level = LogLevel.INFO }: { readonly level?: number } = {}): LogSink {
  return {
    level,
    write: (record) => console[methodFor(record.level)]('%s', formatLogRecord(record)),
  };
}
