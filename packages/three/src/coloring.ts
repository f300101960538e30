// What the vertices or pieces of each part look like, for some colour options.
import { componentArray, wrapArray } from '@meshwright/arrays';
import { type ColormapName, srgbToLinear } from '@meshwright/colormaps';
import type { Field } from '@meshwright/dataset';
import {
  checkColorRange,
  givenColors,
  holdsColors,
  magnitudes,
  spanOf,
} from '@meshwright/io-gltf/internal';
import { DataError, OptionError, type Range } from '@meshwright/types';
import { checkOptionNames, suggestNames } from '@meshwright/types/internal';
import type { ColorRepresentation } from 'three';
import type { DrawablePart } from './drawable/drawable.js';
import { paletteCoordinates } from './palette.js';

/** How to colour a data set. With neither `colorBy` nor `colorByDomain`, all of it has `color`. */
export interface ColorOptions {
  /** The point or cell field to show. */
  readonly colorBy?: string;
  /** Which of two fields of that name. Default: the point field. */
  readonly association?: 'point' | 'cell';
  /** The component to show, from 0. Default: a single number as it is, or else the magnitude. */
  readonly component?: number;
  /** Shows each partition's domain id, or else its place, and no field. */
  readonly colorByDomain?: boolean;
  /** Default: `viridis`. */
  readonly colormap?: ColormapName;
  /** The values at the map's ends. With `min` above `max`, it is reversed. Default: the range of what is drawn. */
  readonly colorRange?: Range;
  /** For NaN, and for partitions that lack the field. Default: grey. */
  readonly nanColor?: ColorRepresentation;
  /** For when nothing is mapped. Default: a light grey. */
  readonly color?: ColorRepresentation;
}

export const COLOR_OPTIONS = [
  'colorBy',
  'association',
  'component',
  'colorByDomain',
  'colormap',
  'colorRange',
  'nanColor',
  'color',
];

/** What the colours mean. */
export interface Legend {
  /** The field's display name, or else its name, with any component or "magnitude". */
  readonly title: string;
  readonly units?: string;
  readonly colormap: ColormapName;
  readonly range: Range;
}

/** A vertex attribute's values, for each vertex or for each piece of a part. */
export interface Paint {
  readonly attribute: 'uv' | 'color';
  readonly width: number;
  readonly perPiece: boolean;
  readonly values: Float32Array;
}

/** A paint for each part. Without a legend they are the field's own colours. */
export interface Coloring {
  readonly paints: readonly Paint[];
  readonly legend?: Legend;
}

function findField(
  { fields, cellIds }: DrawablePart,
  { colorBy, association }: ColorOptions,
): Field | undefined {
  const named = fields.filter(
    (field) => field.name === colorBy && field.association === (association ?? field.association),
  );
  const found = named.find((field) => field.association === 'point') ?? named.at(0);
  if (!found || (found.association === 'cell' && cellIds.length === 0)) return undefined;
  return { ...found, values: wrapArray(found.values, found.components) };
}

function checkName(parts: readonly DrawablePart[], { colorBy, association }: ColorOptions): void {
  const names = parts.flatMap(({ fields }) =>
    fields.flatMap((field) =>
      field.association === (association ?? field.association) ? field.name : [],
    ),
  );
  if (names.includes(colorBy!) || parts.every(({ positions }) => positions.length === 0)) return;
  throw new DataError(
    `There is no ${association ?? 'point or cell'} field of numbers called ${JSON.stringify(colorBy)}. ${suggestNames(colorBy!, new Set(names))}`,
  );
}

function numbersOf({ name, values }: Field, component: number | undefined): Float64Array {
  if (component === undefined) return magnitudes(values);
  const { width } = values.type;
  if (!(Number.isInteger(component) && component >= 0 && component < width)) {
    throw new OptionError(
      `The components of ${JSON.stringify(name)} are 0 to ${width - 1}, and not ${component}.`,
    );
  }
  return magnitudes(width > 1 ? componentArray(values, component) : values);
}

function titleOf(field: Field, component: number | undefined): string {
  const { name, displayName = name, componentNames, values } = field;
  if (values.type.width === 1) return displayName;
  const which = component === undefined ? 'magnitude' : (componentNames?.[component] ?? component);
  return `${displayName} (${which})`;
}

function ownColors(field: Field): Paint {
  const values = new Float32Array(givenColors(field)).map((byte, at) =>
    at % 4 < 3 ? srgbToLinear(byte / 255) : byte / 255,
  );
  return { attribute: 'color', width: 4, perPiece: field.association === 'cell', values };
}

function mapped(
  numbers: readonly Float64Array[],
  fields: readonly (Field | undefined)[],
  label: Pick<Legend, 'title' | 'units'>,
  { colormap = 'viridis', colorRange }: ColorOptions,
): Coloring {
  const range = colorRange ?? spanOf(numbers);
  const paints = numbers.map((each, p): Paint => ({
    attribute: 'uv',
    width: 2,
    perPiece: fields[p]?.association === 'cell',
    values: paletteCoordinates(each, range),
  }));
  return { paints, legend: { ...label, colormap, range } };
}

const everywhere = ({ pointIds }: DrawablePart, value: number): Float64Array =>
  new Float64Array(pointIds.length).fill(value);

/** The colours that `options` ask for, with one range for all `parts`. */
export function coloringOf(
  parts: readonly DrawablePart[],
  options: ColorOptions,
): Coloring | undefined {
  const { colorBy, colorByDomain, component, colormap, colorRange } = options;
  checkOptionNames('setColors', options, COLOR_OPTIONS);
  checkColorRange(colorRange);
  if (colorByDomain) {
    if (colorBy !== undefined) throw new OptionError('Give colorBy or colorByDomain, not both.');
    const ids = parts.map((part) => everywhere(part, part.domainId ?? part.partition));
    return mapped(ids, [], { title: 'domain' }, options);
  }
  if (colorBy === undefined) return undefined;

  checkName(parts, options);
  const fields = parts.map((part) => findField(part, options));
  const model = fields.find(Boolean);
  const asksForMap = [colormap, colorRange, component].some((given) => given !== undefined);
  if (!asksForMap && model && fields.every((field) => field && holdsColors(field)))
    return { paints: fields.map((field) => ownColors(field!)) };

  const numbers = fields.map((field, p) =>
    field ? numbersOf(field, component) : everywhere(parts[p], NaN),
  );
  const title = model ? titleOf(model, component) : colorBy;
  return mapped(numbers, fields, { title, units: model?.units }, options);
}
