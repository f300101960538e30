import { LogLevel } from './levels.js';
import { channel, type LogChannel } from './scope.js';
import { categoryKey, state } from './state.js';

/** A subject that can be made louder or quieter on its own. Its name is its messages' origin. */
export interface LogCategory extends LogChannel {
  readonly name: string;
  /**
   * The level of its messages: `TRACE`, until it is assigned or, in Node,
   * `MESHWRIGHT_LOG_<NAME>_VERBOSITY` sets it. `INFO` shows them by default, and `OFF` never.
   */
  level: number;
}

/**
 * The category called `name`. All categories of one name share their level.
 *
 * @example
 * const solver = logCategory('solver');
 * solver.log(() => `residual ${residual()}`);
 */
export function logCategory(name: string): LogCategory {
  const key = categoryKey(name);
  const get = (): number => state.categoryLevels.get(key) ?? LogLevel.TRACE;
  const set = (level: number): void => void state.categoryLevels.set(key, level);
  return Object.defineProperties(channel(name, get), {
    name: { value: name, enumerable: true },
    level: { get, set, enumerable: true },
  }) as LogCategory;
}

/** The standard categories. */
export const logCategories = Object.freeze({
  /** Filters as they run. */
  pipeline: logCategory('pipeline'),
  /** Copies between threads, devices and ranks. */
  dataMovement: logCategory('data-movement'),
  /** Reading and writing files. */
  io: logCategory('io'),
  /** Drawing. */
  rendering: logCategory('rendering'),
  /** Loading formats, devices and other extensions. */
  plugin: logCategory('plugin'),
  /** The stages of a program, such as the command's. */
  application: logCategory('application'),
});
