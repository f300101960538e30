/**
 * Levels, categories, timed scopes and sinks for logging.
 *
 * @module @meshwright/log
 */

import { AsyncLocalStorage } from 'node:async_hooks';
import { isMainThread, threadId } from 'node:worker_threads';
import { send } from './dispatch.js';
import { formatLogRecord } from './format.js';
import { LogLevel, parseLogLevel } from './levels.js';
import { type Frame, state } from './state.js';

export * from './index.js';
export { addLogFile, type LogFile, type LogFileOptions } from './file-sink.js';

function readCategoryLevels(): void {
  for (const [variable, text] of Object.entries(process.env)) {
    const key = /^MESHWRIGHT_LOG_(.+)_VERBOSITY$/.exec(variable)?.[1];
    if (!key || !text || state.categoryLevels.has(key)) continue;
    const level = parseLogLevel(text);
    if (level !== undefined) {
      state.categoryLevels.set(key, level);
    } else {
      const expected = 'off, error, warning, info, trace, or -9 to 9';
      send(LogLevel.WARNING, 'log', `${variable} is ignored: expected ${expected}, not "${text}".`);
    }
  }
}

if (!state.isSetUpForNode) {
  state.isSetUpForNode = true;
  state.frames = new AsyncLocalStorage<Frame | undefined>();
  if (!isMainThread) state.threadName = `worker-${threadId}`;
  // Standard output is for results, at every level.
  state.standardSink.write = (record) => console.error('%s', formatLogRecord(record));
  readCategoryLevels();
}
