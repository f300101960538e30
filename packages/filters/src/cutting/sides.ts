// Which side of a level each point lies on, as one bit, so that a cell's sides are an `|` away.
import { Float64, UInt8 } from '@meshwright/types';
import { AnyScalar, constant, fieldIn, mapField } from '@meshwright/worklet';

export const Side = { below: 1, at: 2, above: 4, unknown: 8 };

/** For each point: its {@link Side}, which is unknown for a NaN. */
export const findSides = mapField({
  name: 'findSides',
  args: { value: fieldIn(AnyScalar), level: constant(Float64) },
  returns: UInt8,
  uses: { Side },
  body: ({ value, level }, { Side }) => {
    if (value > level) return Side.above;
    if (value < level) return Side.below;
    return Number.isNaN(value) ? Side.unknown : Side.at;
  },
});

/** All the sides that a cell's points lie on. */
export function sidesMet(sides: readonly number[]): number {
  let met = 0;
  for (const side of sides) met |= side;
  return met;
}
