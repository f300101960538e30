// Fits the spans that a declaration gives to the data at hand.
import type { NumberOption, NumbersOption, Range } from 'meshwright';
import { roundWithin } from '../numbers.js';
import type { Declaration, FieldSummary, Options, Summary } from '../protocol.js';

/** A step's form, and the data that goes into the step. */
export interface StepContext {
  readonly declaration: Declaration;
  readonly options: Options;
  readonly input: Summary;
}

/** What a slider covers. */
export interface Span extends Range {
  readonly scale?: 'integer' | 'logarithmic';
}

export type Numeric = NumberOption | NumbersOption;

const usable = (range: Range): Range => (range.min <= range.max ? range : { min: 0, max: 0 });

/** The point at `share` of the way along a range, as a round number. */
export function along(range: Range, share: number): number {
  const { min, max } = usable(range);
  return min === max ? min : roundWithin(min + share * (max - min), max - min);
}

export const sizesOf = ({ bounds }: Summary): number[] =>
  bounds.map(usable).map(({ min, max }) => max - min);

const diagonalOf = (input: Summary): number => Math.hypot(...sizesOf(input)) || 1;

/** The fields that the option `name` accepts. */
export function fieldsFor(name: string, { declaration, input }: StepContext): FieldSummary[] {
  const option = declaration.options[name];
  if (option?.type !== 'field') return [];
  return input.fields.filter(
    ({ association, ranges }) =>
      option.associations.includes(association) &&
      [option.components ?? ranges.length].flat().includes(ranges.length),
  );
}

export const chosenField = (context: StepContext): FieldSummary | undefined =>
  fieldsFor('field', context).find(({ name }) => name === context.options.field);

/** About the greatest length among the values of the step's field. */
function peakOf(context: StepContext): number {
  const ranges = chosenField(context)?.ranges.map(usable) ?? [];
  return Math.hypot(...ranges.map(({ min, max }) => Math.max(-min, max))) || 1;
}

/** The range of the step's field, which its levels lie in. */
export function levelsOf(context: StepContext): Range | undefined {
  const ranges = chosenField(context)?.ranges;
  if (!ranges || ranges.length === 1) return ranges?.[0];
  const component = context.options.component as number | undefined;
  return component === undefined ? { min: 0, max: peakOf(context) } : ranges[component];
}

export const isDirection = ({ quantity }: Numeric): boolean =>
  quantity === 'direction' || quantity === 'normal';

/** The axis along which entry `index` of an option is a coordinate, if it is one. */
export function axisOf({ quantity }: Numeric, index: number): number | undefined {
  if (quantity === 'box') return index >> 1;
  return quantity === 'position' ? index % 3 : undefined;
}

/** The range of which entry `index` of an option is declared as a share, if it is. */
export function rangeOf(option: Numeric, index: number, context: StepContext): Range | undefined {
  const axis = axisOf(option, index);
  if (axis !== undefined) return context.input.bounds[axis];
  return option.quantity === 'level' ? levelsOf(context) : undefined;
}

/** The size of which an option is declared as a multiple, if it is. */
export function unitOf({ quantity }: Numeric, context: StepContext): number | undefined {
  if (quantity === 'length') return diagonalOf(context.input);
  return quantity === 'time' ? diagonalOf(context.input) / peakOf(context) : undefined;
}

function endsOf(option: Numeric, index: number, context: StepContext): Range | undefined {
  const { span = isDirection(option) ? [-1, 1] : undefined } = option;
  const [range, unit = 1] = [rangeOf(option, index, context), unitOf(option, context)];
  if (!span) return range;
  const [min, max] = span.map((end) => (range ? along(range, end) : end * unit));
  return { min, max };
}

/** What a slider for entry `index` of an option should cover, if it should have one. */
export function spanOf(option: Numeric, index: number, context: StepContext): Span | undefined {
  const ends = endsOf(option, index, context);
  const { scale = option.type === 'number' && option.integer ? 'integer' : undefined } = option;
  return ends && ends.min < ends.max ? { ...ends, scale } : undefined;
}
