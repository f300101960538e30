import { closeSync, openSync, writeFileSync } from 'node:fs';
import { FileError } from '@meshwright/types';
import { send } from './dispatch.js';
import { formatLogRecord } from './format.js';
import { withRank } from './identity.js';
import { LogLevel } from './levels.js';
import type { LogSink } from './record.js';
import { addLogSink } from './sinks.js';

/** The options of {@link addLogFile}. */
export interface LogFileOptions {
  /** Default: `INFO`. */
  readonly level?: number;
  /** Whether to keep what the file already holds. Default: true. */
  readonly append?: boolean;
}

/** A file that is being logged to. */
export interface LogFile extends LogSink {
  /** With the suffix of the rank, if there is one. */
  readonly path: string;
  /** Stops logging to it. Further calls do nothing. */
  close(): void;
}

function openLog(path: string, append: boolean): number {
  try {
    return openSync(path, append ? 'a' : 'w');
  } catch (cause) {
    throw new FileError(`Cannot open the log file ${path}: ${(cause as Error).message}`, { cause });
  }
}

/**
 * Logs to a file, in Node. Each line is written at once, so a crash loses none. If writing fails,
 * the file is closed, the other sinks are told, and the program goes on.
 */
export function addLogFile(name: string, options: LogFileOptions = {}): LogFile {
  const { level = LogLevel.INFO, append = true } = options;
  const path = withRank(name);
  let descriptor: number | undefined = openLog(path, append);
  const file: LogFile = {
    path,
    level,
    write(record) {
      if (descriptor === undefined) return;
      try {
        writeFileSync(descriptor, `${formatLogRecord(record)}\n`);
      } catch (error) {
        file.close();
        send(LogLevel.WARNING, 'log', `Logging to ${path} stopped: ${(error as Error).message}`);
      }
    },
    close() {
      remove();
      if (descriptor !== undefined) closeSync(descriptor);
      descriptor = undefined;
    },
  };
  const remove = addLogSink(file);
  return file;
}
