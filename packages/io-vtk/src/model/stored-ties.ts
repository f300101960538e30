// What Meshwright adds to a VTK file about each partition.
import type { DataSet, Field } from '@meshwright/dataset';
import { decodeTies } from '@meshwright/io/internal';
import { UInt8 } from '@meshwright/types';

/** The attribute of a `Piece`, or the array of bytes in the field data, that holds it. */
export const TIES_NAME = 'MeshwrightTies';

const keyOf = ({ association, name }: Field): string => `${association} ${name}`;

/** Whether `field` is no field of the user's, but holds ties. */
export function holdsTies({ name, association, values }: Field): boolean {
  return name === TIES_NAME && association === 'whole' && values.type === UInt8;
}

/** The text in a field that {@link holdsTies}. */
export function tiesText({ values }: Field): string {
  return new TextDecoder().decode((values.toTypedArray() as Uint8Array).slice());
}

/** `data` with what its field data, or else an `attribute`, says. Throws a `DataError` if that is wrong. */
export function withStoredTies(data: DataSet, attribute?: string): DataSet {
  const holder = data.fields.find(holdsTies);
  const encoded = attribute ?? (holder && tiesText(holder));
  if (encoded === undefined) return data;
  const { name, amounts, ties } = decodeTies(encoded, data) ?? {};
  return data.with({
    fields: data.fields
      .filter((field) => field !== holder)
      .map((field) =>
        amounts?.includes(keyOf(field)) ? { ...field, volumeDependent: true } : field,
      ),
    metadata: { ...data.metadata, ...(name !== undefined && { name }) },
    ties: { ...data.ties, ...ties },
  });
}
