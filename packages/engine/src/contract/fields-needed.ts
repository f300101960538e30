// Which fields a call's input has to have, so that a reader can leave the others in the file.
import { USUAL_GHOST_NAMES } from '@meshwright/dataset/internal';
import type { FilterCall } from './call.js';
import type { FieldPattern } from './fields-to-pass.js';
import { isStructural } from './structural.js';

/** Some names, or `undefined` for all. */
type Names = ReadonlySet<string> | undefined;

/** The names of the fields that a call passes on. */
export function namesPassed({ given: { fieldsToPass = 'all' } }: FilterCall): Names {
  if (typeof fieldsToPass === 'string') return fieldsToPass === 'none' ? new Set() : undefined;
  if ('exclude' in fieldsToPass) return undefined;
  const patterns: readonly FieldPattern[] =
    'select' in fieldsToPass ? fieldsToPass.select : fieldsToPass;
  const names = patterns.map((pattern) => (typeof pattern === 'string' ? pattern : pattern.name));
  return names.every((name) => name !== undefined) ? new Set(names) : undefined;
}

/** The names of the fields that a call needs, if those in `wanted` are needed of its result. */
export function fieldsNeeded(call: FilterCall, wanted: Names): Names {
  const { needsField, ignoresOtherFields } = call.definition;
  // Readers always load the fields that this one looks for. Any other test has to see them all.
  if (needsField && needsField !== isStructural) return undefined;
  let carried = namesPassed(call);
  const ignores =
    ignoresOtherFields === true || (ignoresOtherFields && ignoresOtherFields(call.options));
  if (ignores && wanted)
    carried = new Set([...wanted].filter((name) => carried?.has(name) ?? true));
  // A reduction passes nothing on.
  if (ignores && 'reduce' in call.definition) carried = new Set();
  const named = call.named.map(({ name }) => name);
  return carried && new Set([...carried, ...named, ...USUAL_GHOST_NAMES]);
}
