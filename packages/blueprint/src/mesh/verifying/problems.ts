import { type FormatError, isMeshwrightError, type Place } from '@meshwright/types';
import type { WarningListener } from '../../tree/cursor.js';

/** Something wrong with a mesh. */
export interface Problem {
  /** A warning is for what can be read, but is likely a mistake or is refused by other programs. */
  readonly severity: 'error' | 'warning';
  /** Where in the file's tree; or a line, where the file cannot be parsed. */
  readonly path: string;
  readonly message: string;
  readonly file?: string;
}

/** What `verify` found. */
export interface Verification {
  /** Whether none of the problems is an error. */
  readonly valid: boolean;
  readonly problems: readonly Problem[];
}

/** A run's domains tend to have the same faults, and there may be millions. */
const MOST_OF_A_SEVERITY = 1000;

/** Gathers problems. One fault may stop several checks, so each place is listed once. */
export class Problems {
  readonly #found = new Map<string, Problem>();
  readonly #counts = { error: 0, warning: 0 };

  /** Whether there are so many errors that checking may as well stop. */
  get isFull(): boolean {
    return this.#counts.error > MOST_OF_A_SEVERITY;
  }

  get result(): Verification {
    return { valid: this.#counts.error === 0, problems: [...this.#found.values()] };
  }

  readonly warn: WarningListener = (message, place) => this.add('warning', message, place);

  add(severity: Problem['severity'], message: string, { file, at: path = '' }: Place): void {
    const key = JSON.stringify([severity, file, path || message]);
    if (this.#found.has(key) || this.#counts[severity] > MOST_OF_A_SEVERITY) return;
    const problem: Problem =
      this.#counts[severity]++ < MOST_OF_A_SEVERITY
        ? { severity, path, message, ...(file !== undefined && { file }) }
        : { severity, path: '', message: `There are more ${severity}s, which are not listed.` };
    this.#found.set(key, problem);
  }

  /** Notes an error that was thrown, at `place` unless it has its own. Others are thrown on. */
  note(error: unknown, place: Place): void {
    if (!isMeshwrightError(error) || error.code === 'option') throw error;
    if (error.code === 'format') {
      return this.add('error', (error as FormatError).problem, (error as FormatError).place);
    }
    const { file } = place;
    const isPrefixed = file !== undefined && error.message.startsWith(`${file}: `);
    this.add('error', error.message.slice(isPrefixed ? file.length + 2 : 0), place);
  }

  /** Runs a check of `node`, and gives its result unless it fails. */
  check<Result>(node: { readonly place: Place }, run: () => Result): Result | undefined {
    try {
      return run();
    } catch (error) {
      this.note(error, node.place);
      return undefined;
    }
  }
}
