import type { LogSink } from './record.js';
import { state } from './state.js';

/** The sink that is there from the start, at `INFO`: standard error, or a browser's console. */
export const standardSink: LogSink = state.standardSink;

/** Sends messages to `sink` until the returned function is called. */
export function addLogSink(sink: LogSink): () => void {
  state.sinks.add(sink);
  return () => void state.sinks.delete(sink);
}
