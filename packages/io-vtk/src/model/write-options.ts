import type { WriteOptions } from '@meshwright/io';
import { OptionError } from '@meshwright/types';

/** The `value` of an option, which has to be one of `choices`. Default: the first. */
export function chosen<const C extends string>(
  option: string,
  value: C | undefined,
  choices: readonly C[],
): C {
  if (value === undefined || choices.includes(value)) return value ?? choices[0];
  throw new OptionError(
    `The option ${option} takes one of ${choices.join(', ')}, not ${JSON.stringify(value)}.`,
  );
}

/** The encoding that `options` ask for in either of two ways. */
export function encodingOf({ ascii, encoding }: WriteOptions): 'raw' | 'base64' | 'ascii' {
  const result = chosen('encoding', encoding ?? (ascii ? 'ascii' : 'raw'), [
    'raw',
    'base64',
    'ascii',
  ]);
  if (!ascii || result === 'ascii') return result;
  throw new OptionError(`The options ask for both ascii and the ${result} encoding.`);
}
