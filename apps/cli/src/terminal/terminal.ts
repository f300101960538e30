import {
  addLogFile,
  formatLogRecord,
  logCategories,
  type LogFile,
  logger,
  LogLevel,
  type LogRecord,
  type LogSink,
} from '@meshwright/log';
import { type Output, ProgressBar } from './progress.js';
import { printable } from './text.js';

const log = logger('cli');

/** Where the command writes. */
export interface Streams {
  readonly stdout: Output;
  readonly stderr: Output;
}

function labelOf(level: number): string {
  return level === LogLevel.INFO ? 'info' : level === LogLevel.WARNING ? 'warning' : 'error';
}

/** All that the command says passes through here, so no name from a file can act on the terminal. */
export class Terminal implements LogSink {
  level: number = LogLevel.INFO;
  readonly progress: ProgressBar;
  readonly #logFiles: LogFile[] = [];

  constructor(private readonly streams: Streams) {
    this.progress = new ProgressBar(streams.stderr);
  }

  /** Writes results to standard output. */
  print(lines: readonly string[]): void {
    this.#send(this.streams.stdout, lines);
  }

  /** Writes to standard error. */
  remark(lines: readonly string[]): void {
    this.#send(this.streams.stderr, lines);
  }

  /** Says why the command failed, whatever the verbosity, and tells the log files too. */
  fail(message: string): void {
    const { level } = this;
    this.level = LogLevel.OFF;
    log.error(message);
    this.level = level;
    this.remark([`error: ${message}`]);
  }

  /** Messages are plain until someone asks for more than the default, or for a scope. */
  write(record: LogRecord): void {
    const { kind, level, message, scopes } = record;
    const isPlain = this.level <= LogLevel.INFO && kind === 'message' && scopes.length === 0;
    this.remark(isPlain ? [`${labelOf(level)}: ${message}`] : formatLogRecord(record).split('\n'));
  }

  /** Logs to a file too, until {@link close}. */
  logTo(path: string, level: number): void {
    this.#logFiles.push(addLogFile(path, { level }));
  }

  close(): void {
    this.progress.hide();
    for (const file of this.#logFiles) file.close();
  }

  /** Runs `work` under a progress bar, in a timed scope. */
  stage<T>(name: string, work: (onProgress: (fraction: number) => void) => Promise<T>): Promise<T> {
    return logCategories.application.scope(name, () => {
      this.progress.show(name);
      return work((fraction) => this.progress.show(name, fraction));
    });
  }

  #send(output: Output, lines: readonly string[]): void {
    this.progress.hide();
    output.write(lines.map((line) => `${printable(line)}\n`).join(''));
  }
}
