import { defineFilter } from '@meshwright/engine';
import { extractCells, keepPointsOption, meets } from '@meshwright/engine/internal';
import { Float32, Float64, Id, UInt8 } from '@meshwright/types';
import {
  AnyScalar,
  constant,
  fieldIn,
  literal,
  mapField,
  pointsIn,
  visitCells,
} from '@meshwright/worklet';

const markInRange = mapField({
  name: 'markInRange',
  args: {
    value: fieldIn(AnyScalar),
    min: constant(Float64),
    max: constant(Float64),
    inside: literal(Id),
  },
  returns: UInt8,
  body: ({ value, min, max, inside }) => (value >= min && value <= max ? inside : 1 - inside),
});

const markCells = visitCells({
  name: 'markCellsInRange',
  args: { passes: pointsIn(Id), any: literal(Id), inside: literal(Id) },
  returns: UInt8,
  body: ({ passes, any, inside, pointCount }) => {
    let count = 0;
    for (const pass of passes) count += pass;
    return count > 0 && (any === 1 || count === pointCount) ? inside : 1 - inside;
  },
});

/**
 * Keeps the cells in which a field lies from `min` to `max`, both included. For a point field, all
 * of a cell's points must pass, or with `any`, one. NaN never passes.
 *
 * @example
 * const steel = await threshold(mesh, { field: 'material', min: 2, max: 2 });
 */
export const threshold = defineFilter({
  name: 'threshold',
  group: 'Extract',
  description: 'Keeps the cells in which a field lies in a range.',
  ignoresOtherFields: true,
  options: {
    field: {
      type: 'field',
      associations: ['point', 'cell'],
      components: 1,
      description: 'The field to test.',
    },
    min: {
      type: 'number',
      optional: true,
      description: 'The lowest value that passes.',
      quantity: 'level',
      start: 0.25,
      prominent: true,
    },
    max: {
      type: 'number',
      optional: true,
      description: 'The highest value that passes.',
      quantity: 'level',
      start: 0.75,
      prominent: true,
    },
    any: {
      type: 'boolean',
      default: false,
      description: 'Keep a cell if any of its points passes, rather than all.',
    },
    invert: {
      type: 'boolean',
      default: false,
      description: 'Keep the other cells instead.',
      prominent: true,
    },
    keepPoints: keepPointsOption,
  },
  conflict({ min, max }) {
    if (min === undefined && max === undefined) return 'give "min", "max" or both.';
    return min! > max! ? `"min" is ${min}, which is above "max", ${max}.` : undefined;
  },
  needs({ field, min = -Infinity, max = Infinity, invert, keepPoints }) {
    const [least, most] = [Math.min(min, Math.fround(min)), Math.max(max, Math.fround(max))];
    return (part) => invert || keepPoints || meets(part.range(field), least, most);
  },
  async execute(
    { cells },
    { field, min = -Infinity, max = Infinity, any, invert, keepPoints },
    context,
  ) {
    // A float32 field holds 0.1 only as the nearest float32, and `max: 0.1` is meant to pass that.
    const round = field.values.type.scalar.name === Float32.name ? Math.fround : Number;
    const range = { value: field.values, min: round(min), max: round(max) };
    const inside = Number(!invert);
    const flags = await (field.association === 'cell'
      ? context.invoke(markInRange, { ...range, inside })
      : context.invoke(markCells, {
          cells,
          passes: await context.invoke(markInRange, { ...range, inside: 1 }),
          any: Number(any),
          inside,
        }));
    return extractCells(cells, flags, { keepPoints }, context);
  },
});
