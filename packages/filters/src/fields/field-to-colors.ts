import { wrapArray } from '@meshwright/arrays';
import { colormapNames, colormapTable } from '@meshwright/colormaps';
import { defineFilter, ghostFlags } from '@meshwright/engine';
import { Float64, Vec4u8 } from '@meshwright/types';
import { constant, fieldIn, mapField, wholeIn } from '@meshwright/worklet';
import { combineTallies, rangeFor, tally } from '../reductions/tally.js';
import { meshField, outputOption, placeOf } from './derived.js';
import { componentOption, scalarsOf } from './lengths.js';

const lookUpColor = mapField({
  name: 'lookUpColor',
  args: {
    value: fieldIn(Float64),
    min: constant(Float64),
    max: constant(Float64),
    table: wholeIn(Vec4u8),
  },
  returns: Vec4u8,
  body: ({ value, min, max, table }) => {
    if (Number.isNaN(value)) return [128, 128, 128, 255];
    // Halved, so that the span of the largest floats stays finite.
    const share =
      min === max ? 0.5 + Math.sign(value - min) : (value / 2 - min / 2) / (max / 2 - min / 2);
    return table.get(Math.round((table.length - 1) * Math.max(0, Math.min(share, 1))) | 0);
  },
});

/**
 * Adds a field of sRGB colours, as four bytes each, from a colour map. All partitions share one
 * range. Values beyond it get the colour of its end, and NaN is grey.
 *
 * @example
 * const painted = await fieldToColors(surface, { field: 'heat', colormap: 'inferno', min: 0 });
 */
export const fieldToColors = defineFilter({
  name: 'fieldToColors',
  group: 'Fields',
  description: 'Adds a field of RGBA bytes, from a colour map.',
  addsFields: true,
  options: {
    field: { ...meshField, description: 'The field to show.' },
    component: componentOption,
    colormap: {
      type: 'text',
      choices: colormapNames,
      default: 'viridis',
      description: 'The colour map.',
    },
    min: {
      type: 'number',
      optional: true,
      description: "The value at the map's start. Default: the least.",
      quantity: 'level',
      start: 0.25,
    },
    max: {
      type: 'number',
      optional: true,
      description: 'The value at its end. Default: the greatest.',
      quantity: 'level',
      start: 0.75,
    },
    output: outputOption('colors'),
  },
  withoutField: 'keep',
  before: {
    survey: async (data, options, context) =>
      options.min === undefined || options.max === undefined
        ? [
            await tally(
              await scalarsOf(options, context),
              await ghostFlags(data, placeOf(options.field), context),
              context,
            ),
          ]
        : [],
    combine: (surveys, options) => rangeFor(combineTallies(surveys.flat()), options),
  },
  async execute(data, options, context, range) {
    const values = await context.invoke(lookUpColor, {
      value: await scalarsOf(options, context),
      ...range,
      table: wrapArray(colormapTable(options.colormap), 4),
    });
    return data.withField({ name: options.output, association: options.field.association, values });
  },
});
