import { arrayRange, type ArrayHandle, castArray, wrapArray } from '@meshwright/arrays';
import { applyColormap, type ColormapName, colormapTable } from '@meshwright/colormaps';
import type { DataSet, Field } from '@meshwright/dataset';
import type { WriteOptions } from '@meshwright/io';
import {
  DataError,
  Float64,
  type Range,
  rangeMath,
  OptionError,
  UInt8,
  unionOfRanges,
} from '@meshwright/types';
import { suggestNames } from '@meshwright/types/internal';

/** Four sRGB bytes for each point or each cell of a partition. */
export interface Colors {
  readonly association: Field['association'];
  readonly bytes: Uint8Array;
}

/** The colours of all partitions. */
export interface Coloring {
  /** What a legend needs. It is stored in the file. */
  readonly legend: { field: string; colormap?: string; range?: number[] };
  readonly fields: readonly (Field | undefined)[];
  readonly colors: readonly Colors[];
}

function isDrawable({ association, strings }: Field): boolean {
  return (association === 'point' || association === 'cell') && !strings;
}

function defaultName(fields: readonly Field[]): string | undefined {
  const plain = fields.filter(
    (field) => isDrawable(field) && field.role !== 'normals' && field.role !== 'ghosts',
  );
  const scalars = plain.filter(({ role }) => role === 'scalars');
  return (
    scalars.find(({ association }) => association === 'point') ??
    scalars.at(0) ??
    plain.at(0)
  )?.name;
}

function missingField(name: string, fields: readonly Field[], path: string): DataError {
  const [quoted, other] = [JSON.stringify(name), fields.find((field) => field.name === name)];
  if (!other) {
    return new DataError(
      `${path}: There is no field ${quoted}. ${suggestNames(name, new Set(fields.map((f) => f.name)))}`,
    );
  }
  const found = other.strings ? 'holds text' : `is a ${other.association} field`;
  return new DataError(
    `${path}: Colours come from numbers on points or cells, but ${quoted} ${found}.`,
  );
}

/** Single numbers as they are, and the magnitudes of others. */
export function magnitudes(values: ArrayHandle): Float64Array {
  const { width } = values.type;
  const numbers = castArray(values, Float64).toTypedArray() as Float64Array;
  if (width === 1) return numbers;
  return Float64Array.from({ length: values.length }, (_, i) =>
    Math.hypot(...numbers.subarray(width * i, width * (i + 1))),
  );
}

/** Whether a field is taken as sRGB or sRGBA, unless a map or a range is given. */
export function holdsColors({ values: { type } }: Field): boolean {
  return type.scalar.name === UInt8.name && (type.width === 3 || type.width === 4);
}

/** Four bytes for each value of a field that {@link holdsColors}. */
export function givenColors({ values }: Field): Uint8Array {
  const [given, { width }] = [values.toTypedArray() as Uint8Array, values.type];
  return Uint8Array.from({ length: 4 * values.length }, (_, at) =>
    at % 4 < width ? given[width * (at >> 2) + (at % 4)] : 255,
  );
}

/** Refuses a `colorRange` that cannot be one. */
export function checkColorRange(range: Range | undefined): void {
  if (range !== undefined && ![range?.min, range?.max].every(Number.isFinite))
    throw new OptionError('The option colorRange takes { min, max }, both finite.');
}

/** The least and the greatest finite value in all `lists`, or zeros if there is none. */
export function spanOf(lists: readonly Float64Array[]): Range {
  const found = unionOfRanges(lists.map((each) => arrayRange(wrapArray(each))));
  return rangeMath.isEmpty(found) ? { min: 0, max: 0 } : found;
}

/** The colours that `options` ask for, with one range for all `partitions`. Errors name `path`. */
export function coloringOf(
  partitions: readonly DataSet[],
  options: WriteOptions,
  path: string,
): Coloring | undefined {
  const { colorBy, colorRange, colormap = 'viridis' } = options;
  checkColorRange(colorRange);
  if (colormap === 'none') return undefined;
  const table = colormapTable(colormap as ColormapName);
  const all = partitions.flatMap(({ fields }) => fields);
  const name = colorBy ?? defaultName(all);
  if (name === undefined || partitions.every(({ pointCount }) => pointCount === 0))
    return undefined;
  const fields = partitions.map((data) =>
    [data.field(name, 'point'), data.field(name, 'cell')].find(
      (field) => field && isDrawable(field),
    ),
  );
  if (!fields.some(Boolean)) throw missingField(name, all, path);

  if (
    !options.colormap &&
    !colorRange &&
    fields.every((field) => field !== undefined && holdsColors(field))
  ) {
    const colors = fields.map((field) => ({
      association: field!.association,
      bytes: givenColors(field!),
    }));
    return { legend: { field: name }, fields, colors };
  }
  const values = fields.map((field, p) =>
    field ? magnitudes(field.values) : new Float64Array(partitions[p].pointCount).fill(NaN),
  );
  const { min, max } = colorRange ?? spanOf(values);
  const colors = values.map((each, p) => ({
    association: fields[p]?.association ?? 'point',
    bytes: applyColormap(each, { table, range: { min, max } }),
  }));
  return { legend: { field: name, colormap, range: [min, max] }, fields, colors };
}
