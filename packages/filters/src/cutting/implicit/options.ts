// The options by which a filter is given a plane, a sphere, a cylinder or a box.
import type { CheckedOptions } from '@meshwright/engine';
import type { ImplicitFunction } from './implicit-function.js';

const vector = { type: 'numbers', length: 3, optional: true } as const;

export const surfaceOptions = {
  origin: { ...vector, description: 'A point on the plane.', quantity: 'position' },
  normal: { ...vector, description: "The plane's normal.", quantity: 'normal' },
  center: {
    ...vector,
    description: "The sphere's centre, or a point on the cylinder's axis.",
    quantity: 'position',
  },
  radius: {
    type: 'number',
    min: 0,
    optional: true,
    description: 'Of the sphere or cylinder.',
    quantity: 'length',
    start: 0.3,
    span: [0, 0.5],
  },
  axis: { ...vector, description: 'The direction of an endless cylinder.', quantity: 'direction' },
  box: {
    ...vector,
    length: 6,
    description: 'The least and greatest x, then y, then z.',
    quantity: 'box',
    start: [0.5, 1, 0, 0.5, 0.5, 1],
  },
} as const;

/** The sets of options that each give one surface. */
export const surfaceVariants = {
  Plane: ['origin', 'normal'],
  Sphere: ['center', 'radius'],
  Cylinder: ['center', 'radius', 'axis'],
  Box: ['box'],
};

type SurfaceOptions = CheckedOptions<typeof surfaceOptions>;

const inWords = (names: readonly string[]): string =>
  [names.slice(0, -1).join(', '), names.at(-1)].filter(Boolean).join(' and ');

export const isZero = (direction: readonly number[]): boolean => direction.every((x) => x === 0);

/** What is wrong, unless the options give exactly one surface, or one of the `otherForms`. */
export function surfaceConflict(
  options: SurfaceOptions,
  otherForms: readonly string[][] = [],
): string | undefined {
  const forms = [...otherForms, ...Object.values(surfaceVariants)];
  const given = [...new Set(forms.flat())].filter(
    (name) => options[name as keyof SurfaceOptions] !== undefined,
  );
  if (!forms.some((form) => form.join() === given.join())) {
    const found = given.length > 0 ? ` It was given ${inWords(given)}.` : '';
    return `it takes ${forms.map(inWords).join('; or ')}.${found}`;
  }
  const { normal, axis, box } = options;
  if (normal && isZero(normal)) return 'the normal must not be 0, 0, 0.';
  if (axis && isZero(axis)) return 'the axis must not be 0, 0, 0.';
  const reversed = [0, 1, 2].find((c) => box && box[2 * c] > box[2 * c + 1]);
  return reversed === undefined
    ? undefined
    : `the box is xmin, xmax, ymin, ymax, zmin, zmax, but its ${'xyz'[reversed]}min is the greater.`;
}

/** The surface of options that have no {@link surfaceConflict}. */
export function surfaceOf({
  origin,
  normal,
  center,
  radius,
  axis,
  box,
}: SurfaceOptions): ImplicitFunction {
  if (box) return { kind: 'box', box };
  if (origin && normal) return { kind: 'plane', origin, normal };
  const round = { center: center!, radius: radius! };
  return axis ? { kind: 'cylinder', axis, ...round } : { kind: 'sphere', ...round };
}
