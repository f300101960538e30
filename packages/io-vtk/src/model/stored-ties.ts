// What Meshwright adds to a VTK file about each partition.
import { structuredCells } from '@meshwright/cells';
import { type DataSet, type Field, wholeField } from '@meshwright/dataset';
import { decodeTies, encodeTies } from '@meshwright/io/internal';
import { UInt8 } from '@meshwright/types';
import type { DataSetKind } from './natural-kind.js';
import { isPolyData } from './to-poly-data.js';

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

/**
 * `data` with what its field data, or else an `attribute`, says. Throws a `DataError` if that is wrong.
 *
 * @param hasLevels - Whether any partition of its mesh has nesting sets.
 */
export function withStoredTies(data: DataSet, attribute?: string, hasLevels = false): DataSet {
  const holder = data.fields.find(holdsTies);
  const encoded = attribute ?? (holder && tiesText(holder));
  if (encoded === undefined) return data;
  const { name, amounts, dimensions, ties } = decodeTies(encoded, data) ?? {};
  // Levels meet by their nesting sets, which speak of grids, so their mesh is read as grids again.
  const isGrid = dimensions && (hasLevels || ties?.nesting);
  return data.with({
    cells: isGrid ? structuredCells(dimensions) : data.cells,
    fields: data.fields
      .filter((field) => field !== holder)
      .map((field) =>
        amounts?.includes(keyOf(field)) ? { ...field, volumeDependent: true } : field,
      ),
    metadata: { ...data.metadata, ...(name !== undefined && { name }) },
    ties: { ...data.ties, ...ties, ...(dimensions && !isGrid && { firstIndex: undefined }) },
  });
}

/** `data` with a field that holds what a file of this `kind` has no place for, if there is any. */
export function withTiesField(data: DataSet, kind: DataSetKind, keepsName: boolean): DataSet {
  const amounts = data.fields.filter(({ volumeDependent }) => volumeDependent).map(keyOf);
  const name = keepsName || data.ties ? data.metadata.name : undefined;
  if (!data.ties && amounts.length === 0 && name === undefined) return data;
  const { cells, ties } = data;
  const isListedGrid = (kind === 'vtp' || kind === 'vtu') && cells.kind === 'structured';
  const keepsCells = kind !== 'vtp' || isPolyData(data.cells);
  const adjacency = ties?.adjacency?.filter(
    ({ association }) => keepsCells || association === 'point',
  );
  const encoded = encodeTies({
    points: data.pointCount,
    cells: keepsCells ? data.cellCount : undefined,
    dimensions: ties && isListedGrid ? cells.dimensions : undefined,
    name,
    amounts: amounts.length > 0 ? amounts : undefined,
    ties: ties && { ...ties, adjacency },
  });
  return data.withField(wholeField(TIES_NAME, new TextEncoder().encode(encoded)));
}
