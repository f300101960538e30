import type { ArrayHandle } from '@meshwright/arrays';
import type { Field } from '@meshwright/dataset';
import { gather } from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
import { interpolate, nearest } from './interpolate.js';
import type { Origins } from './origins.js';

function mapValues(
  values: ArrayHandle,
  origin: NonNullable<Origins['points']>,
  context: FilterContext,
): Promise<ArrayHandle> {
  if (origin.kind === 'copies') return gather(values, origin.ids, context);
  return (values.type.scalar.isFloat ? interpolate : nearest)(values, origin, context);
}

/**
 * Carries fields over to a filter's new points and cells. Floats are interpolated. Integers may be
 * ids or flags, so they are never averaged: a new point takes the value of the nearest old one.
 */
export async function mapFields(
  fields: readonly Field[],
  origins: Origins,
  context: FilterContext,
): Promise<Field[]> {
  const mapped: Field[] = [];
  for (const field of fields) {
    const { name, association, values } = field;
    if (association === 'basis' && (origins.points || origins.cells)) {
      context.warn(
        `the finite-element field ${JSON.stringify(name)} is left out. Use tessellate first to keep it.`,
      );
      continue;
    }
    const origin =
      association === 'point' ? origins.points : association === 'cell' ? origins.cells : undefined;
    mapped.push(origin ? { ...field, values: await mapValues(values, origin, context) } : field);
  }
  return mapped;
}

/** The positions of a filter's new points. */
export async function mapPoints(
  points: ArrayHandle,
  { points: origin }: Origins,
  context: FilterContext,
): Promise<ArrayHandle> {
  if (!origin) return points;
  return origin.kind === 'copies'
    ? gather(points, origin.ids, context)
    : interpolate(points, origin, context);
}
