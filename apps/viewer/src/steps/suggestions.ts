// First values for a step's options, so that it shows something as soon as it is added.
import type { FieldOption } from 'meshwright';
import type { Declaration, Options, OptionValue, Summary } from '../protocol.js';
import {
  along,
  chosenField,
  fieldsFor,
  levelsOf,
  type Numeric,
  rangeOf,
  sizesOf,
  type StepContext,
  unitOf,
} from './spans.js';
import { type Variant, variantsOf } from './variants.js';

const short = (value: number): number => Number(value.toPrecision(2));

function suggestField(name: string, context: StepContext, preferred?: string): string | undefined {
  const { prefers } = context.declaration.options[name] as FieldOption;
  const accepted = fieldsFor(name, context);
  const vectors = accepted.filter(({ ranges }) => ranges.length > 1);
  const fields = prefers === 'vectors' && vectors.length > 0 ? vectors : accepted;
  const varying = fields.filter(({ ranges }) => ranges.some(({ min, max }) => min < max));
  const meant = varying.filter(({ role }) => role !== 'normals');
  return (meant.find((field) => field.name === preferred) ?? meant[0] ?? fields[0])?.name;
}

/** An option's first numbers, before they are fitted to the data. */
function startOf(option: Numeric, context: StepContext): Numeric['start'] {
  const { quantity, start } = option;
  const sizes = sizesOf(context.input);
  if (quantity === 'resolution') return sizes.map((size) => (size > 0 ? Number(start ?? 2) : 1));
  if (start !== undefined) return start;
  switch (quantity) {
    case 'level':
      return 0.5;
    case 'position':
      return [0.5, 0.5, 0.5];
    case 'direction':
      return [0, 0, 1];
    case 'normal':
      // The cut faces the camera as it first stands.
      return sizes[1] > 0 ? [0, 1, 0] : [-1, 0, 0];
    case 'components':
      return chosenField(context)?.ranges.map((_, c) => Number(c === 0)) ?? [1, 0, 0];
    default:
      return undefined;
  }
}

function suggestNumbers(option: Numeric, context: StepContext): readonly number[] {
  const [start, unit] = [startOf(option, context), unitOf(option, context)];
  if (start === undefined || (option.quantity === 'level' && !levelsOf(context)))
    return [option.default ?? 0].flat();
  return [start].flat().map((value, index) => {
    const range = rangeOf(option, index, context);
    if (range) return along(range, value);
    return unit === undefined ? value : short(value * unit);
  });
}

/** A value for the option `name`. `preferred` is the field that the user is looking at. */
function suggest(name: string, context: StepContext, preferred?: string): OptionValue | undefined {
  const option = context.declaration.options[name];
  switch (option.type) {
    case 'field':
      return suggestField(name, context, preferred);
    case 'boolean':
      return option.default ?? false;
    case 'text':
      return option.default ?? option.choices?.[0];
    case 'number':
      return suggestNumbers(option, context)[0];
    case 'numbers':
      return suggestNumbers(option, context);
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
    (name) => isRequired(name, declaration) || declaration.options[name].prominent,
  );
}

/** The options of a step that has just been added. */
export function firstOptions(
  declaration: Declaration,
  input: Summary,
  preferred?: string,
): Options {
  // A switch shows its default without being set.
  const main = mainOptions(declaration).filter(
    (name) => declaration.options[name].type !== 'boolean' || isRequired(name, declaration),
  );
  const names = [...main, ...(variantsOf(declaration)[0]?.options ?? [])];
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
  const levels = Object.entries(context.declaration.options)
    .filter(([, option]) => 'quantity' in option && option.quantity === 'level')
    .map(([each]) => each)
    .filter((each) => options[each] !== undefined || isRequired(each, context.declaration));
  return withSuggestions(levelsOf(next) ? levels : [], next);
}
