import type { Builder } from '../ir/builder.js';
import { binary, constantOf, literal, plus, quotient, times } from '../ir/expressions.js';
import type { Expression } from '../ir/kernel.js';
import type { Slots } from './slots.js';

/** An index, and its position along each axis where the array is known to lie on a grid. */
export interface Position {
  readonly flat: Expression;
  readonly onGrid?: readonly Expression[];
}

/** The sizes of a grid. An axis of one entry is compiled in, which removes its arithmetic. */
export function bindSizes(slots: Slots, sizes: readonly number[]): Expression[] {
  slots.fixed(sizes.length);
  return sizes.map((size) => slots.number(size, size === 1));
}

/** The flat index of a position in a grid, first axis fastest. */
export function ravel(onGrid: readonly Expression[], sizes: readonly Expression[]): Expression {
  return onGrid.reduceRight((slower, at, axis) => plus(at, times(sizes[axis], slower)), literal(0));
}

/** The position of a flat index in a grid. */
export function unravel(
  code: Builder,
  flat: Expression,
  sizes: readonly Expression[],
): Expression[] {
  let rest = code.hold(flat);
  return sizes.map((size, axis) => {
    if (axis === sizes.length - 1) return rest;
    const whole = rest;
    rest = code.hold(quotient(whole, size));
    return constantOf(size) === 1 ? literal(0) : code.hold(binary('-', whole, times(rest, size)));
  });
}

/**
 * Finds positions in an array of `shape`. If the caller's `grid` is the same but for axes of one
 * entry, its positions are taken over, which saves a division for each axis.
 */
export function bindShape(
  slots: Slots,
  shape: readonly number[],
  grid: readonly number[] | undefined,
): (code: Builder, position: Position) => Expression[] {
  const sizes = bindSizes(slots, shape);
  const longAxes = (of: readonly number[]): number[] =>
    [...of.keys()].filter((axis) => of[axis] !== 1);
  const [ours, theirs] = [longAxes(shape), longAxes(grid ?? [])];
  const alike =
    grid &&
    ours.length === theirs.length &&
    ours.every((axis, n) => shape[axis] === grid[theirs[n]]);
  slots.fixed(alike ? theirs.join() : 'unlike');
  return (code, { flat, onGrid }) =>
    alike && onGrid
      ? shape.map((_, axis) =>
          ours.includes(axis) ? onGrid[theirs[ours.indexOf(axis)]] : literal(0),
        )
      : unravel(code, flat, sizes);
}
