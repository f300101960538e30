// Deciding which fields of several inputs make one output field, and what that field is like.
import { logger } from '@meshwright/log';
import { commonScalarType, Id, OptionError, type ValueType, withScalar } from '@meshwright/types';
import { typeOfWidth } from '@meshwright/types/internal';
import { type Field, type FieldDetails, labelOf, type Role } from '../field.js';
import { StringTable } from '../text.js';

const log = logger('dataset');

/** Which fields to keep: those that any input has, or those that all have. */
export type FieldsToKeep = 'union' | 'intersection';

/** One field of the output, before it has values. */
export interface FieldListEntry extends Omit<Field, 'values'> {
  readonly type: ValueType;
  /** That field in each input, or `undefined` where the input lacks it. */
  readonly sources: readonly (Field | undefined)[];
}

/** The fields of one association in one input, and how many tuples each has. */
export interface Input {
  readonly fields: readonly Field[];
  readonly count: number;
}

export function checkedKeep(keep: FieldsToKeep): FieldsToKeep {
  if (keep === 'union' || keep === 'intersection') return keep;
  throw new OptionError(`Expected "union" or "intersection", not ${JSON.stringify(keep)}.`);
}

function conflictIn(fields: readonly Field[]): string | undefined {
  const differ = (of: (field: Field) => unknown): boolean => new Set(fields.map(of)).size > 1;
  if (differ((field) => field.values.type.width)) return 'its number of components differs';
  if (differ((field) => !field.strings)) return 'whether it is text differs';
}

function commonType(fields: readonly Field[]): ValueType {
  const types = fields.map((field) => field.values.type);
  const scalar = fields[0].strings ? Id : commonScalarType(types.map((type) => type.scalar));
  const nestings = new Set(types.map((type) => withScalar(type, scalar).name));
  return nestings.size === 1 ? withScalar(types[0], scalar) : typeOfWidth(scalar, types[0].width);
}

function commonRole(fields: readonly Field[], inputs: readonly Input[]): Role | undefined {
  const [{ name, role }] = fields;
  const isContested = inputs.some((input) =>
    input.fields.some((other) => (other.name === name) !== (other.role === role)),
  );
  // The zeros that stand in for missing ids would all name one thing.
  const hasGaps = role === 'global-ids' && fields.length < inputs.length;
  return isContested || hasGaps ? undefined : role;
}

/** The details that no two of `fields` contradict each other on. */
function commonDetails(fields: readonly Field[]): FieldDetails {
  const stated = new Map<string, Map<string, unknown>>();
  for (const [key, value] of fields.flatMap((field) => Object.entries<unknown>({ ...field }))) {
    if (value === undefined || ['values', 'role', 'strings', 'bits'].includes(key)) continue;
    stated.set(
      key,
      (stated.get(key) ?? new Map<string, unknown>()).set(JSON.stringify(value), value),
    );
  }
  const units = [...(stated.get('units')?.keys() ?? [])];
  if (units.length > 1) {
    log.warning(`${labelOf(fields[0])} mixes the units ${units.join(' and ')}, unconverted.`);
  }
  const agreed = [...stated].filter(([, values]) => values.size === 1);
  return Object.fromEntries(agreed.map(([key, values]) => [key, [...values.values()][0]]));
}

function commonStrings(fields: readonly Field[], needsBlank: boolean): string[] {
  const table = new StringTable();
  for (const { strings = [] } of fields) for (const text of strings) table.placeOf(text);
  if (needsBlank) table.placeOf('');
  return table.strings;
}

/**
 * The output's fields, in order of first appearance. An input with no tuples has no say in them,
 * unless no other does.
 *
 * @param called - What the inputs are called in warnings.
 */
export function matchFields(
  inputs: readonly Input[],
  keep: FieldsToKeep,
  called: string,
): FieldListEntry[] {
  const byName = new Map<string, (Field | undefined)[]>();
  inputs.forEach(({ fields }, input) => {
    for (const field of fields) {
      if (!byName.has(field.name)) byName.set(field.name, Array.from({ length: inputs.length }));
      byName.get(field.name)![input] = field;
    }
  });
  const allEmpty = inputs.every(({ count }) => count === 0);
  const hasSay = (_: unknown, input: number): boolean => allEmpty || inputs[input].count > 0;
  const voters = inputs.filter(hasSay);

  return [...byName.values()].flatMap((sources) => {
    const found = sources.filter(hasSay).filter((field) => field !== undefined);
    const isLacking = found.length < voters.length;
    if (isLacking && keep === 'intersection') return [];
    const fields = found.length > 0 ? found : [sources.find((field) => field !== undefined)!];
    const [{ name, association, strings }] = fields;
    const conflict = conflictIn(fields);
    if (conflict) {
      log.warning(`${labelOf(fields[0])} is left out: ${conflict} between ${called}.`);
      return [];
    }
    const role = found.length > 0 ? commonRole(found, voters) : undefined;
    return {
      ...commonDetails(fields),
      ...(role && { role }),
      ...(strings && { strings: commonStrings(fields, isLacking) }),
      ...(fields.every((field) => field.bits) && { bits: true }),
      name,
      association,
      type: commonType(fields),
      sources,
    };
  });
}
