import type { Declaration, Options } from '../protocol.js';

/** Options that go together, in place of those of a filter's other variants. */
export interface Variant {
  readonly label: string;
  readonly options: readonly string[];
}

const FAMILIES: readonly Readonly<Record<string, readonly string[]>>[] = [
  {
    Plane: ['origin', 'normal'],
    Sphere: ['center', 'radius'],
    Cylinder: ['center', 'radius', 'axis'],
    Box: ['box'],
    Field: ['field', 'value'],
  },
  { Line: ['line', 'count'], Plane: ['plane', 'count'], Points: ['seeds'] },
  { Vector: ['vector'], Field: ['other'] },
  { Velocity: ['field', 'step'], 'Flow map': ['flowMap'] },
];

/** The ways in which a filter can be given what it needs, if there are several. */
export function variantsOf({ options: declared }: Declaration): Variant[] {
  const offered = FAMILIES.map((family) =>
    Object.entries(family)
      .map(([label, options]) => ({ label, options }))
      .filter(({ options }) => options.every((name) => name in declared)),
  );
  return offered.find(({ length }) => length > 1) ?? [];
}

/** The variant that `options` are in. Of two that fit, the later is the more specific. */
export function variantIn(declaration: Declaration, options: Options): Variant | undefined {
  const isSet = (name: string): boolean => name in options;
  return variantsOf(declaration).findLast((variant) => variant.options.every(isSet));
}
