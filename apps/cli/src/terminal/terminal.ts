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
import type { Communicator } from '@meshwright/mpi';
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
  /** The ranks of an MPI job, once they have been joined. */
  communicator: Communicator | undefined;
  readonly progress: ProgressBar;
  readonly #logFiles: LogFile[] = [];

  constructor(private readonly streams: Streams) {
    this.progress = new ProgressBar(streams.stderr);
  }

  /** Whether this process speaks for the job, where all would say the same. */
  get leads(): boolean {
    return !this.communicator?.rank;
  }

  /** Writes results to standard output. */
  print(lines: readonly string[]): void {
    if (this.leads) this.#send(this.streams.stdout, lines);
  }

  /** Writes what every rank has to say to standard error. */
  remark(lines: readonly string[]): void {
    if (this.leads) this.#send(this.streams.stderr, lines);
  }

  /** Says why the command failed, whatever the verbosity, and tells the log files too. */
  fail(message: string): void {
    const { level } = this;
    this.level = LogLevel.OFF;
    log.error(message);
    this.level = level;
    this.#send(this.streams.stderr, [`${this.#prefix}error: ${message}`]);
  }

  /** Messages are plain until someone asks for more than the default, or for a scope. */
  write(record: LogRecord): void {
    const { kind, level, message, scopes } = record;
    const isPlain = this.level <= LogLevel.INFO && kind === 'message' && scopes.length === 0;
    const plain = `${this.#prefix}${labelOf(level)}: ${message}`;
    this.#send(this.streams.stderr, isPlain ? [plain] : formatLogRecord(record).split('\n'));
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

  get #prefix(): string {
    return (this.communicator?.size ?? 1) > 1 ? `[rank ${this.communicator!.rank}] ` : '';
  }

  #send(output: Output, lines: readonly string[]): void {
    this.progress.hide();
    output.write(lines.map((line) => `${printable(line)}\n`).join(''));
  }
}
