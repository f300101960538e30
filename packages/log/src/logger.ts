import { type LogMessage, send } from './dispatch.js';
import { LogLevel } from './levels.js';
import { channel, type LogChannel } from './scope.js';

/** Writes messages under one origin. */
export interface Logger {
  /** Reports a failure. */
  error(message: LogMessage): void;
  /** Reports something that may make a result other than expected. */
  warning(message: LogMessage): void;
  /** Reports ordinary progress. */
  info(message: LogMessage): void;
  /** Reports detail, for debugging. */
  trace(message: LogMessage): void;
  /** Messages and timed scopes at any level. */
  at(level: number): LogChannel;
}

/**
 * A logger for one part of a program.
 *
 * @example
 * const log = logger('io-vtk');
 * log.warning(`${file}: the lookup table was left out`);
 */
export function logger(origin: string): Logger {
  return {
    error: (message) => send(LogLevel.ERROR, origin, message),
    warning: (message) => send(LogLevel.WARNING, origin, message),
    info: (message) => send(LogLevel.INFO, origin, message),
    trace: (message) => send(LogLevel.TRACE, origin, message),
    at: (level) => channel(origin, () => level),
  };
}
