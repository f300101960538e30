import { consoleSink } from './console-sink.js';
import type { LogScopeInfo, LogSink } from './record.js';

/** A scope that some sink was shown. */
export interface Frame {
  readonly parent: Frame | undefined;
  /** For each such sink, the scopes that it sees round a message in this one. Empty once ended. */
  readonly paths: Map<LogSink, readonly LogScopeInfo[]>;
}

/** Knows which scope the running code is in. Node's `AsyncLocalStorage` is one. */
export interface FrameStore {
  getStore(): Frame | undefined;
  run<T>(frame: Frame | undefined, work: () => T): T;
}

/** All copies of this package in an app share this, so a release may add to it but change nothing. */
interface State {
  readonly standardSink: LogSink;
  readonly sinks: Set<LogSink>;
  /** By {@link categoryKey}. */
  readonly categoryLevels: Map<string, number>;
  frames: FrameStore;
  scopeCount: number;
  threadName: string;
  rank?: number;
  isSetUpForNode?: boolean;
}

/** Forgets the scope at an `await`, so interleaved tasks are never put in each other's scopes. */
function synchronousFrames(): FrameStore {
  let current: Frame | undefined;
  return {
    getStore: () => current,
    run(frame, work) {
      const outer = current;
      current = frame;
      try {
        return work();
      } finally {
        current = outer;
      }
    },
  };
}

function initialState(): State {
  const standardSink = consoleSink();
  return {
    standardSink,
    sinks: new Set([standardSink]),
    categoryLevels: new Map(),
    frames: synchronousFrames(),
    scopeCount: 0,
    threadName: 'WorkerGlobalScope' in globalThis ? self.name || 'worker' : 'main',
  };
}

const shared = globalThis as { [key: symbol]: State | undefined };

export const state = (shared[Symbol.for('meshwright.log')] ??= initialState());

/** A category's name as an environment variable spells it. */
export function categoryKey(name: string): string {
  return name.toUpperCase().replace(/[^\p{L}\p{N}]/gu, '_');
}
