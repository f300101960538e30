import { type DataSetMetadata, type Field, wholeField } from '@meshwright/dataset';

// VTK files have no place for time but field data, under names that ParaView and VisIt look for.
const TIME_NAMES = ['TimeValue', 'TIME'];
const CYCLE_NAMES = ['CYCLE'];

function findWhole(fields: readonly Field[], names: readonly string[]): Field | undefined {
  const wholes = fields.filter(({ association, strings }) => association === 'whole' && !strings);
  return names.flatMap((name) => wholes.filter((field) => field.name === name)).at(0);
}

/** Whether a whole field of this name may give the time or the cycle. */
export function isTimeName(name: string): boolean {
  return TIME_NAMES.includes(name) || CYCLE_NAMES.includes(name);
}

/** The time and cycle that `fields` give. */
export function timeFromFields(fields: readonly Field[]): DataSetMetadata {
  const [time, cycle] = [TIME_NAMES, CYCLE_NAMES].map((names) => {
    const values = findWhole(fields, names)?.values;
    return values?.length === 1 && values.type.width === 1 ? Number(values.get(0)) : undefined;
  });
  return { ...(time !== undefined && { time }), ...(cycle !== undefined && { cycle }) };
}

/** `fields`, with whole fields that give the time and cycle in `metadata` if they do not yet. */
export function withTimeFields(
  fields: readonly Field[],
  { time, cycle }: DataSetMetadata,
): Field[] {
  const given = timeFromFields(fields);
  const added: Field[] = [];
  if (time !== undefined && time !== given.time) added.push(wholeField(TIME_NAMES[0], [time]));
  if (cycle !== undefined && cycle !== given.cycle) {
    added.push(wholeField(CYCLE_NAMES[0], cycle === (cycle | 0) ? Int32Array.of(cycle) : [cycle]));
  }
  const isStale = ({ association, name }: Field): boolean =>
    association === 'whole' && added.some((field) => field.name === name);
  return [...fields.filter((field) => !isStale(field)), ...added];
}
