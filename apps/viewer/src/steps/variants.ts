import type { Declaration, Options } from '../protocol.js';

/** Options that go together, in place of those of a filter's other variants. */
export interface Variant {
  readonly label: string;
  readonly options: readonly string[];
}

/** The ways in which a filter can be given what it needs, if there are several. */
export function variantsOf({ variants = {} }: Declaration): Variant[] {
  return Object.entries(variants).map(([label, options]) => ({ label, options }));
}

/** The variant that `options` are in. Of two that fit, the later is the more specific. */
export function variantIn(declaration: Declaration, options: Options): Variant | undefined {
  const isSet = (name: string): boolean => name in options;
  return variantsOf(declaration).findLast((variant) => variant.options.every(isSet));
}
