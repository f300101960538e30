// First values for a step's options, so that it shows something as soon as it is added.
import type { Declaration, Options, OptionValue, Summary } from '../protocol.js';
import {
  along,
  chosenField,
  diagonalOf,
  fieldsFor,
  levelsFor,
  peakOf,
  pointAt,
  sizesOf,
  spanOf,
  type StepContext,
} from './spans.js';
import { type Variant, variantsOf } from './variants.js';

const short = (value: number): number => Number(value.toPrecision(2));

const SHARE_OF_RANGE: Record<string, number> = { min: 0.25, max: 0.75 };

/** Options that can be left out, but without which a filter does little that can be seen. */
const WORTH_SETTING: Record<string, readonly string[]> = {
  threshold: ['min', 'max'],
  tessellate: ['tolerance'],
  transform: ['angle', 'axis', 'translate'],
  warpByVector: ['scale'],
  warpByScalar: ['scale'],
  elevation: ['from', 'to'],
  histogram: ['bins'],
  extractStructured: ['stride'],
};

const ON_VECTORS = ['magnitude', 'dotProduct', 'crossProduct'];

function suggestField(name: string, context: StepContext, preferred?: string): string | undefined {
  const accepted = fieldsFor(name, context);
  const vectors = accepted.filter(({ ranges }) => ranges.length > 1);
  const fields =
    ON_VECTORS.includes(context.declaration.name) && vectors.length > 0 ? vectors : accepted;
  const varying = fields.filter(({ ranges }) => ranges.some(({ min, max }) => min < max));
  const meant = varying.filter(({ role }) => role !== 'normals');
  return (meant.find((field) => field.name === preferred) ?? meant[0] ?? fields[0])?.name;
}

/** A value for the option `name`. `preferred` is the field that the user is looking at. */
function suggest(name: string, context: StepContext, preferred?: string): OptionValue | undefined {
  const { declaration, input } = context;
  const option = declaration.options[name];
  if (option.type === 'field') return suggestField(name, context, preferred);
  if (option.type === 'boolean') return option.default ?? false;
  if (option.type === 'text') return option.default ?? option.choices?.[0];

  const asDeclared = (value: number): OptionValue => (option.type === 'numbers' ? [value] : value);
  const levels = levelsFor(name, context);
  if (levels) return asDeclared(along(levels, SHARE_OF_RANGE[name] ?? 0.5));
  const at = (...shares: number[]): number[] => pointAt(input, shares);
  const crossing = diagonalOf(input) / peakOf(context);
  switch (name) {
    case 'origin':
    case 'center':
    case 'seeds':
    case 'points':
      return at(0.5, 0.5, 0.5);
    case 'from':
      return at(0, 0, 0);
    case 'to':
      return at(1, 1, 1);
    case 'line':
      return [...at(0.1, 0.2, 0.3), ...at(0.9, 0.8, 0.7)];
    case 'plane':
      return [...at(0.1, 0.1, 0.5), ...at(0.9, 0.1, 0.5), ...at(0.1, 0.9, 0.5)];
    case 'box':
      return [0, 1, 2].flatMap((axis) => [at(0.5, 0, 0.5)[axis], at(1, 0.5, 1)[axis]]);
    case 'normal':
      // The cut faces the camera as it first stands.
      return sizesOf(input)[1] > 0 ? [0, 1, 0] : [-1, 0, 0];
    case 'vector':
      return chosenField(context)?.ranges.map((_, c) => Number(c === 0)) ?? [1, 0, 0];
    case 'axis':
    case 'direction':
      return [0, 0, 1];
    case 'dimensions':
      return sizesOf(input).map((size) => (size > 0 ? 32 : 1));
    case 'radius':
      return short(spanOf(name, 0, context)!.max * (declaration.name === 'tube' ? 0.15 : 0.6));
    case 'step':
      return short(crossing / 200);
    case 'duration':
      return short(crossing / 2);
    case 'scale':
      return option.type === 'number' ? short(crossing / 10) : option.default;
    default:
      return option.default ?? asDeclared(0);
  }
}

/** `context`'s options, with a suggestion for each of `names`. Fields come first, as levels need them. */
function withSuggestions(
  names: readonly string[],
  context: StepContext,
  preferred?: string,
): Options {
  return Object.keys(context.declaration.options)
    .filter((name) => names.includes(name))
    .reduce<Options>(
      (options, name) => ({
        ...options,
        [name]: suggest(name, { ...context, options }, preferred),
      }),
      context.options,
    );
}

export function isRequired(name: string, { options }: Declaration): boolean {
  return !options[name].optional && !('default' in options[name]);
}

/** The options that a form always shows, beside those of its variant. */
export function mainOptions(declaration: Declaration): string[] {
  return Object.keys(declaration.options).filter(
    (name) => isRequired(name, declaration) || WORTH_SETTING[declaration.name]?.includes(name),
  );
}

/** The options of a step that has just been added. */
export function firstOptions(
  declaration: Declaration,
  input: Summary,
  preferred?: string,
): Options {
  const names = [...mainOptions(declaration), ...(variantsOf(declaration)[0]?.options ?? [])];
  return withSuggestions(names, { declaration, input, options: {} }, preferred);
}

/** The options after a change to another variant. */
export function withVariant(variant: Variant, context: StepContext, preferred?: string): Options {
  const others = variantsOf(context.declaration).flatMap(({ options }) => options);
  const kept = Object.entries(context.options).filter(
    ([name]) => variant.options.includes(name) || !others.includes(name),
  );
  const options = Object.fromEntries(kept);
  const missing = variant.options.filter((name) => !(name in options));
  return withSuggestions(missing, { ...context, options }, preferred);
}

/** The options after a change to one. Levels follow a new field, as the old ones mean nothing in it. */
export function withOption(
  name: string,
  value: OptionValue | undefined,
  context: StepContext,
): Options {
  const options = { ...context.options, [name]: value };
  if (name !== 'field') return options;
  const next = { ...context, options };
  const levels = Object.keys(options).filter(
    (each) =>
      (options[each] !== undefined || isRequired(each, context.declaration)) &&
      levelsFor(each, next),
  );
  return withSuggestions(levels, next);
}
