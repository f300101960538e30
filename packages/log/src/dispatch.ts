import { withRank } from './identity.js';
import { LogLevel } from './levels.js';
import type { LogRecord, LogScopeInfo, LogSink } from './record.js';
import { type Frame, state } from './state.js';

/** A message, or a function that builds it and is called only if a sink wants it. */
export type LogMessage = string | (() => string);

export function textOf(message: LogMessage): string {
  return typeof message === 'function' ? message() : String(message);
}

export function isWanted(level: number): boolean {
  if (level <= LogLevel.OFF) return false;
  for (const sink of state.sinks) if (level <= sink.level) return true;
  return false;
}

export function sinksFor(level: number): LogSink[] {
  return [...state.sinks].filter((sink) => level <= sink.level);
}

/** The open scopes that `sink` was shown, down to `frame`. */
export function pathTo(frame: Frame | undefined, sink: LogSink): readonly LogScopeInfo[] {
  while (frame && !frame.paths.has(sink)) frame = frame.parent;
  return frame?.paths.get(sink) ?? [];
}

/** When and where something is logged. */
export function stamp(): Pick<LogRecord, 'time' | 'thread'> {
  return { time: performance.now() / 1000, thread: withRank(state.threadName) };
}

/** Sends a message to the sinks that want it, as part of the current scope. */
export function send(level: number, origin: string, message: LogMessage): void {
  if (!isWanted(level)) return;
  const record = { kind: 'message', level, origin, message: textOf(message), ...stamp() } as const;
  const frame = state.frames.getStore();
  for (const sink of sinksFor(level)) sink.write({ ...record, scopes: pathTo(frame, sink) });
}
