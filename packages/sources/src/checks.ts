import { OptionError } from '@meshwright/types';
import { checkOptionNames } from '@meshwright/types/internal';
import type { RunOptions } from '@meshwright/worklet';

/** The options that every source takes. */
export type SourceOptions = Omit<RunOptions, 'onProgress'>;

/** Refuses the value of a source's option, saying what it must be. */
export function refuse(source: string, option: string, wanted: string, value: unknown): never {
  const shown = Array.isArray(value) ? `[${value.join(', ')}]` : String(value);
  throw new OptionError(`The option "${option}" of ${source} must be ${wanted}, not ${shown}.`);
}

/** Checks that each of some options is a finite number, or a list of `length` of them. */
export function checkFinite(
  source: string,
  options: Record<string, unknown>,
  length?: number,
): void {
  for (const [name, value] of Object.entries(options)) {
    if (length === undefined) {
      if (!Number.isFinite(value)) refuse(source, name, 'a finite number', value);
    } else if (!(Array.isArray(value) && value.length === length && value.every(Number.isFinite))) {
      refuse(source, name, `${length} finite numbers`, value);
    }
  }
}

/** Refuses options other than the source's `own` and those that all share. */
export function checkNames(source: string, options: object, own: readonly string[]): void {
  checkOptionNames(source, options, [...own, 'device', 'signal'], ['scope']);
}
