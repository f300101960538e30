import { logger, LogLevel, type LogRecord, type LogSink } from '@meshwright/log';
import { type Output, ProgressBar } from './progress.js';
import { printable } from './text.js';

const log = logger('cli');

/** Where the command writes. */
export interface Streams {
  readonly stdout: Output;
  readonly stderr: Output;
}

function labelOf(level: number): string {
  if (level > LogLevel.INFO) return 'trace';
  return level === LogLevel.INFO ? 'info' : level === LogLevel.WARNING ? 'warning' : 'error';
}

/** All that the command says passes through here, so no name from a file can act on the terminal. */
export class Terminal implements LogSink {
  level: number = LogLevel.INFO;
  readonly progress: ProgressBar;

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

  /** Says why the command failed, whatever the verbosity. */
  fail(message: string): void {
    this.remark([`error: ${message}`]);
  }

  write({ level, message }: LogRecord): void {
    this.remark([`${labelOf(level)}: ${message}`]);
  }

  /** Runs `work` under a progress bar, and traces how long it took. */
  async stage<T>(
    name: string,
    work: (onProgress: (fraction: number) => void) => Promise<T>,
  ): Promise<T> {
    const start = performance.now();
    this.progress.show(name);
    const result = await work((fraction) => this.progress.show(name, fraction));
    log.trace(() => `${name}: ${((performance.now() - start) / 1000).toFixed(3)} s`);
    return result;
  }

  #send(output: Output, lines: readonly string[]): void {
    this.progress.hide();
    output.write(lines.map((line) => `${printable(line)}\n`).join(''));
  }
}
