import { LogLevel } from './levels.js';

/** One message. */
export interface LogRecord {
  readonly level: number;
  /** The part of the program that speaks. */
  readonly origin: string;
  readonly message: string;
}

/** A place that messages go to. */
export interface LogSink {
  /** The highest level that it shows. It may change at any time. */
  level: number;
  write(record: LogRecord): void;
}

function labelOf(level: number): string {
  if (level <= LogLevel.ERROR) return 'error';
  return level === LogLevel.WARNING ? 'warning' : level === LogLevel.INFO ? 'info' : 'trace';
}

/** The sink that is there from the start: standard error, or a browser's console. */
export const standardSink: LogSink = {
  level: LogLevel.INFO,
  write: ({ level, message }) => console.error('%s', `${labelOf(level)}: ${message}`),
};

export const sinks = new Set([standardSink]);

/** Sends messages to `sink` until the returned function is called. */
export function addLogSink(sink: LogSink): () => void {
  sinks.add(sink);
  return () => void sinks.delete(sink);
}
