import { allocateArray, type ArrayHandle } from '@meshwright/arrays';
import type { DataSet, Field } from '@meshwright/dataset';
import type { FilterContext } from '@meshwright/engine';
import { cellLocator, cellLocatorIn } from '@meshwright/locators';
import { Float64, Id, Vec3f64 } from '@meshwright/types';
import {
  AnyValue,
  constant,
  exact,
  fieldIn,
  like,
  mapField,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';

/** What one mesh has at some positions. */
export interface Samples {
  /** The cell that holds each position, or -1. */
  readonly cells: ArrayHandle;
  /** The mesh's fields, with a value for each position. */
  readonly fields: readonly Field[];
}

/** Positions in a row are often close, so each in a run of this many is a hint for the next. */
const RUN = 16;

const locate = mapField({
  name: 'locatePositions',
  args: {
    positions: wholeIn(Vec3f64),
    locator: cellLocatorIn(),
    cells: wholeOut(Id),
    places: wholeOut(Vec3f64),
  },
  uses: { RUN },
  body: ({ positions, locator, cells, places, index }, { RUN }) => {
    let hint = -1;
    for (let n = index * RUN, end = Math.min(n + RUN, positions.length); n < end; n++) {
      const { cell, at } = locator.find(positions.get(n), hint);
      cells.set(n, cell);
      places.set(n, at);
      hint = cell;
    }
  },
});

const placeIn = { cell: fieldIn(Id), at: fieldIn(Vec3f64), locator: cellLocatorIn() };

const interpolateAtPlaces = mapField({
  name: 'interpolateAtPlaces',
  args: { ...placeIn, values: wholeIn(AnyValue), blank: constant(Float64) },
  returns: like('values'),
  body: ({ cell, at, locator, values, blank }) =>
    cell < 0 ? blank : locator.interpolate({ cell, at }, values),
});

const nearestCorner = mapField({
  name: 'nearestCorner',
  args: placeIn,
  returns: Id,
  body: ({ cell, at, locator }) => (cell < 0 ? -1 : locator.nearestCorner({ cell, at })),
});

const pickFloat = mapField({
  name: 'pickOrNaN',
  args: { id: fieldIn(Id), values: wholeIn(AnyValue), blank: constant(Float64) },
  returns: like('values'),
  body: ({ id, values, blank }) => (id < 0 ? blank : values.get(id)),
});

const pickInteger = mapField({
  name: 'pickOrZero',
  args: { id: fieldIn(Id), values: wholeIn(exact(AnyValue)), picked: wholeOut(exact(AnyValue)) },
  body: ({ id, values, picked, index }) => {
    if (id >= 0) picked.set(index, values.get(id));
  },
});

/** The values at `ids`, copied exactly. An id of -1 gives NaN, or 0 among integers. */
export async function pickOrBlank(
  values: ArrayHandle,
  ids: ArrayHandle,
  { invoke }: FilterContext,
): Promise<ArrayHandle> {
  if (values.type.scalar.isFloat) return invoke(pickFloat, { id: ids, values, blank: NaN });
  const picked = allocateArray(values.type, ids.length);
  await invoke(pickInteger, { id: ids, values, picked });
  return picked;
}

/** Samples a mesh of linear cells. Integers may be ids or flags, so they are never blended. */
export async function sampleMesh(
  data: DataSet,
  positions: ArrayHandle,
  context: FilterContext,
): Promise<Samples> {
  const { invoke } = context;
  const locator = await cellLocator(data, context);
  const [cell, at] = [
    allocateArray(Id, positions.length),
    allocateArray(Vec3f64, positions.length),
  ];
  const count = Math.ceil(positions.length / RUN);
  await invoke(locate, { positions, locator, cells: cell, places: at }, { count });

  let corners: ArrayHandle | undefined;
  async function sampled({ association, values }: Field): Promise<ArrayHandle> {
    if (association === 'cell') return pickOrBlank(values, cell, context);
    if (values.type.scalar.isFloat)
      return invoke(interpolateAtPlaces, { cell, at, locator, values, blank: NaN });
    corners ??= await invoke(nearestCorner, { cell, at, locator });
    return pickOrBlank(values, corners, context);
  }
  const fields: Field[] = [];
  for (const field of data.fields) {
    if (field.association === 'point' || field.association === 'cell')
      fields.push({ ...field, values: await sampled(field) });
  }
  return { cells: cell, fields };
}
