/** A stream that text is written to. */
export interface Output {
  write(text: string): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
}

const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

function bar(fraction: number): string {
  const filled = '#'.repeat(Math.floor(fraction * BAR_WIDTH));
  return `[${filled.padEnd(BAR_WIDTH, '-')}] ${Math.floor(fraction * 100)}%`;
}

/** One line that says how far the work is. Anywhere but on a terminal, it shows nothing. */
export class ProgressBar {
  #shown = '';

  constructor(private readonly output: Output) {}

  /** @param fraction - The share that is done, if the stage can tell. */
  show(stage: string, fraction?: number): void {
    const line = `${stage} ${fraction === undefined ? '...' : bar(fraction)}`;
    // A line that wrapped could not be cleared.
    this.#draw(line.slice(0, (this.output.columns || 80) - 1));
  }

  hide(): void {
    this.#draw('');
  }

  #draw(line: string): void {
    if (line === this.#shown || !this.output.isTTY || process.env.TERM === 'dumb') return;
    this.output.write(CLEAR_LINE + line);
    this.#shown = line;
  }
}
