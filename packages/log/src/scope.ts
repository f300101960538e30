import { isWanted, type LogMessage, pathTo, send, sinksFor, stamp, textOf } from './dispatch.js';
import { type Frame, state } from './state.js';

/** Writes messages and timed scopes under one origin, at one level. */
export interface LogChannel {
  /** Whether any sink wants what it writes. */
  readonly enabled: boolean;
  /** Writes a message at this channel's level. */
  log(message: LogMessage): void;
  /**
   * Runs `work` in a timed scope, which ends when it returns or throws, or its promise settles.
   *
   * @example
   * const shells = await logCategories.application.scope('shells', () => contour(data, options));
   */
  scope<T>(name: LogMessage, work: (scope: LogScope) => T): T;
  /** Starts a scope that lasts until its `end`. Only what goes through its handle is inside it. */
  startScope(name: LogMessage): LogScope;
}

/** The handle of a scope. What goes through it is inside the scope, even after an `await`. */
export interface LogScope extends LogChannel {
  /** Runs `work` inside the scope, so that what any logger writes meanwhile is nested in it. */
  run<T>(work: () => T): T;
  /** Ends the scope. Further calls do nothing. */
  end(): void;
}

type Runner = <T>(work: () => T) => T;

/** Tells the sinks that a scope starts. Those same sinks hear of its end, whatever their level then. */
function open(level: number, origin: string, name: string): [Frame, () => void] {
  const frame: Frame = { parent: state.frames.getStore(), paths: new Map() };
  const scope = { id: ++state.scopeCount, name };
  const start = { level, origin, scope, ...stamp() };
  for (const sink of sinksFor(level)) {
    const scopes = pathTo(frame.parent, sink);
    frame.paths.set(sink, [...scopes, scope]);
    sink.write({ ...start, kind: 'scope-start', message: `{ ${name}`, scopes });
  }
  const end = (): void => {
    const now = stamp();
    const duration = now.time - start.time;
    const message = `} ${duration.toFixed(3)} s: ${name}`;
    for (const [sink, path] of frame.paths) {
      frame.paths.delete(sink);
      if (!state.sinks.has(sink)) continue;
      const scopes = path.slice(0, -1);
      sink.write({ ...start, ...now, kind: 'scope-end', message, scopes, duration });
    }
  };
  return [frame, end];
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
}

function runAndEnd<T>(scope: LogScope, work: (scope: LogScope) => T): T {
  let isPending = false;
  try {
    const result = scope.run(() => work(scope));
    if (!isThenable(result)) return result;
    isPending = true;
    return Promise.resolve(result).finally(() => scope.end()) as T;
  } finally {
    if (!isPending) scope.end();
  }
}

/** A channel whose level is looked up at each use, and which writes from wherever `run` puts it. */
export function channel(
  origin: string,
  level: () => number,
  run: Runner = (work) => work(),
): LogChannel {
  const start = (name: LogMessage): LogScope => {
    const [frame, end] = isWanted(level())
      ? open(level(), origin, textOf(name))
      : [state.frames.getStore(), () => {}];
    // Following promises slows them all, so it is not started for scopes that nobody sees.
    const inside: Runner = (work) =>
      frame === state.frames.getStore() ? work() : state.frames.run(frame, work);
    return Object.assign(channel(origin, level, inside), { run: inside, end });
  };
  const startScope = (name: LogMessage): LogScope => run(() => start(name));
  return {
    get enabled() {
      return isWanted(level());
    },
    log: (message) => run(() => send(level(), origin, message)),
    scope: (name, work) => runAndEnd(startScope(name), work),
    startScope,
  };
}
