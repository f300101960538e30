import { LogLevel } from './levels.js';
import { type LogRecord, sinks } from './sinks.js';

/** A message, or a function that builds it and is called only if a sink wants it. */
export type LogMessage = string | (() => string);

/** Writes messages under one origin. */
export interface Logger {
  error(message: LogMessage): void;
  warning(message: LogMessage): void;
  info(message: LogMessage): void;
  trace(message: LogMessage): void;
}

/**
 * A logger for one part of a program.
 *
 * @example
 * const log = logger('io-vtk');
 * log.warning(`${file}: the lookup table was left out`);
 */
export function logger(origin: string): Logger {
  const at = (level: number) => (message: LogMessage) => {
    let record: LogRecord | undefined;
    for (const sink of sinks) {
      if (level > sink.level) continue;
      record ??= { level, origin, message: typeof message === 'string' ? message : message() };
      sink.write(record);
    }
  };
  return {
    error: at(LogLevel.ERROR),
    warning: at(LogLevel.WARNING),
    info: at(LogLevel.INFO),
    trace: at(LogLevel.TRACE),
  };
}
