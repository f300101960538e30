import {
  addLogSink,
  logCategories,
  logCategory,
  LogLevel,
  type LogRecord,
  type LogScopeInfo,
  type LogSink,
  setLogIdentity,
  standardSink,
} from 'meshwright';
import type { LogSettings } from '../protocol.js';

/**
 * A browser cannot follow `await`, so what the library logs after one is in no scope. This puts it
 * in the newest of the viewer's own that is open.
 */
function nesting(): (record: LogRecord) => LogRecord {
  const open = new Map<number, { path: readonly LogScopeInfo[]; isOwn: boolean }>();
  return (record) => {
    const { kind, scope, origin } = record;
    const isOwn = origin === logCategories.application.name;
    const parent = record.scopes.at(-1);
    const home = parent
      ? open.get(parent.id)
      : isOwn
        ? undefined
        : [...open.values()].findLast((each) => each.isOwn);
    const started = scope && open.get(scope.id);
    const scopes = started?.path.slice(0, -1) ?? home?.path ?? record.scopes;
    if (kind === 'scope-start') open.set(scope!.id, { path: [...scopes, scope!], isOwn });
    if (kind === 'scope-end') open.delete(scope!.id);
    return { ...record, scopes };
  };
}

/** Sends this thread's log to `send` alone. Gives the function that changes what is logged. */
export function forwardLog(send: (record: LogRecord) => void): (settings: LogSettings) => void {
  const nested = nesting();
  const sink: LogSink = { level: LogLevel.INFO, write: (record) => send(nested(record)) };
  setLogIdentity({ name: 'worker' });
  standardSink.level = LogLevel.OFF;
  addLogSink(sink);
  return ({ level, categories }) => {
    sink.level = level;
    for (const [name, own] of Object.entries(categories)) logCategory(name).level = own;
  };
}
