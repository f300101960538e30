import { OptionError } from '@meshwright/types';
import type { DataSet } from '../data-set.js';
import { checkedKeep, type FieldListEntry, type FieldsToKeep, matchFields } from './match.js';
import { type FieldWriter, fieldWriter } from './writer.js';

/** The options of {@link fieldList}. */
export interface FieldListOptions {
  readonly association: 'point' | 'cell';
  /** Default: `union`. */
  readonly keep?: FieldsToKeep;
}

/** The fields of an output that is made from several inputs. */
export interface FieldList {
  readonly entries: readonly FieldListEntry[];
  /** New memory for `count` tuples of each entry, and the means to fill it. */
  allocate(count: number): FieldWriter;
}

/**
 * Matches the point or cell fields of `inputs` by name. Each entry gets a type that holds the values
 * of all inputs, and keeps a role only if they agree on it.
 *
 * @example
 * const output = fieldList([a, b], { association: 'point', keep: 'intersection' }).allocate(1);
 * output.interpolate({ input: 1, from: [0, 1], weights: [0.5, 0.5], to: 0 });
 */
export function fieldList(inputs: readonly DataSet[], options: FieldListOptions): FieldList {
  return listFields(inputs, options, 'inputs');
}

/** As {@link fieldList}, with what the inputs are `called` in warnings. */
export function listFields(
  inputs: readonly DataSet[],
  { association, keep = 'union' }: FieldListOptions,
  called: string,
): FieldList {
  if (association !== 'point' && association !== 'cell') {
    throw new OptionError(`A field list is of point or cell fields, not ${String(association)}.`);
  }
  const counts = inputs.map((data) => (association === 'point' ? data.pointCount : data.cellCount));
  const candidates = inputs.map(({ fields }, input) => ({
    fields: fields.filter((field) => field.association === association),
    count: counts[input],
  }));
  const entries = matchFields(candidates, checkedKeep(keep), called);
  return { entries, allocate: (count) => fieldWriter(entries, counts, count) };
}
