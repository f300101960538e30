// A declaration says which numbers are valid. This says which are sensible for the data at hand.
import type { Range, Vec3 } from 'meshwright';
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

const LEVELS = ['value', 'values', 'min', 'max'];
const POSITIONS = ['origin', 'center', 'from', 'to', 'line', 'plane', 'seeds', 'points'];
export const DIRECTIONS = ['normal', 'axis', 'direction'];

const FIXED: Record<string, Span> = {
  tolerance: { min: 0.0005, max: 0.1, scale: 'logarithmic' },
  angle: { min: -180, max: 180 },
  bins: { min: 1, max: 100, scale: 'integer' },
  count: { min: 1, max: 100, scale: 'integer' },
  sides: { min: 3, max: 32, scale: 'integer' },
  samples: { min: 2, max: 1000, scale: 'integer' },
  steps: { min: 0, max: 5000, scale: 'integer' },
  maxDepth: { min: 0, max: 24, scale: 'integer' },
};

const usable = (range: Range): Range => (range.min <= range.max ? range : { min: 0, max: 0 });

/** The point at `share` of the way along a range, as a round number. */
export function along(range: Range, share: number): number {
  const { min, max } = usable(range);
  return min === max ? min : roundWithin(min + share * (max - min), max - min);
}

export const pointAt = ({ bounds }: Summary, shares: readonly number[]): Vec3 =>
  bounds.map((range, axis) => along(range, shares[axis])) as Vec3;

export const sizesOf = ({ bounds }: Summary): number[] =>
  bounds.map(usable).map(({ min, max }) => max - min);

export const diagonalOf = (input: Summary): number => Math.hypot(...sizesOf(input)) || 1;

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
export function peakOf(context: StepContext): number {
  const ranges = chosenField(context)?.ranges.map(usable) ?? [];
  return Math.hypot(...ranges.map(({ min, max }) => Math.max(-min, max))) || 1;
}

/** The range of the step's field, if the option `name` is one of that field's values. */
export function levelsFor(name: string, context: StepContext): Range | undefined {
  const ranges = chosenField(context)?.ranges;
  if (!LEVELS.includes(name) || !ranges) return undefined;
  if (ranges.length === 1) return ranges[0];
  const component = context.options.component as number | undefined;
  return component === undefined ? { min: 0, max: peakOf(context) } : ranges[component];
}

/** The axis along which entry `index` of the option `name` is a coordinate, if it is one. */
export function axisOf(name: string, index: number): number | undefined {
  if (name === 'box') return index >> 1;
  return POSITIONS.includes(name) ? index % 3 : undefined;
}

function anySpan(name: string, index: number, context: StepContext): Span | undefined {
  const { declaration, input } = context;
  const [axis, diagonal] = [axisOf(name, index), diagonalOf(input)];
  const crossing = diagonal / peakOf(context);
  if (axis !== undefined) return input.bounds[axis];
  if (DIRECTIONS.includes(name)) return { min: -1, max: 1 };
  switch (name) {
    case 'radius':
      return { min: 0, max: diagonal / (declaration.name === 'tube' ? 30 : 2) };
    case 'translate':
      return { min: -diagonal, max: diagonal };
    case 'scale':
      return chosenField(context) ? { min: -crossing / 2, max: crossing / 2 } : { min: 0, max: 4 };
    case 'step':
      return { min: crossing / 2000, max: crossing / 10, scale: 'logarithmic' };
    case 'duration':
      return { min: 0, max: 5 * crossing };
    default:
      return levelsFor(name, context) ?? FIXED[name];
  }
}

/** What a slider for entry `index` of the option `name` should cover, if it should have one. */
export function spanOf(name: string, index: number, context: StepContext): Span | undefined {
  const span = anySpan(name, index, context);
  return span && span.min < span.max ? span : undefined;
}
