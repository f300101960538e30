import type { ArrayHandle } from '@meshwright/arrays';
import type { Incidence } from '../../launch/launch.js';
import type { Builder } from '../ir/builder.js';
import { binary, literal, math, plus, times } from '../ir/expressions.js';
import type { Expression } from '../ir/kernel.js';
import { bindSizes, type Position, ravel, unravel } from './positions.js';
import type { Slots } from './slots.js';
import { bindIndices } from './storage.js';

/** The members of one input. */
export interface Members {
  readonly count: Expression;
  /** Emits the code that finds the member numbered `n`. */
  at(n: Expression): Position;
}

export type MembersOf = (code: Builder, input: Position) => Members;

/** The grid that the members' positions lie on, if any. */
export function memberGrid(incidence: Incidence): readonly number[] | undefined {
  if (incidence.kind === 'selected') return memberGrid(incidence.source);
  if (incidence.kind === 'grid-cells') return incidence.extents.map((count) => count - 1);
  return incidence.kind === 'grid-corners' ? incidence.extents : undefined;
}

function gridCorners(slots: Slots, extents: readonly number[]): MembersOf {
  const sizes = bindSizes(slots, extents);
  return (code, { onGrid: cell = [] }) => {
    const first = code.hold(ravel(cell, sizes));
    const at = (corner: Expression): Position => {
      const bit = (of: Expression, shift: number): Expression =>
        binary('&', binary('>>', of, literal(shift)), literal(1));
      // A quad's corners go round, so its first coordinate follows a Gray code.
      const gray = binary('^', corner, binary('>>', corner, literal(1)));
      const steps = [bit(gray, 0), bit(corner, 1), bit(corner, 2)]
        .slice(0, cell.length)
        .map((step) => code.hold(step));
      return {
        flat: code.hold(plus(first, ravel(steps, sizes))),
        onGrid: cell.map((along, axis) => plus(along, steps[axis])),
      };
    };
    return { count: literal(2 ** extents.length), at };
  };
}

function gridCells(slots: Slots, extents: readonly number[]): MembersOf {
  const sizes = bindSizes(
    slots,
    extents.map((count) => count - 1),
  );
  return (code, { onGrid: point = [] }) => {
    const lowest = point.map((along) =>
      code.hold(math('max', binary('-', along, literal(1)), literal(0))),
    );
    // Along each axis there is one cell or two, so a member's number has one bit for it or none.
    const bits = point.map((along, axis) =>
      code.hold(
        binary('-', math('min', along, binary('-', sizes[axis], literal(1))), lowest[axis]),
      ),
    );
    const at = (n: Expression): Position => {
      let rest = n;
      const onGrid = lowest.map((low, axis) => {
        const along = code.hold(plus(low, binary('&', rest, bits[axis])));
        rest = code.hold(binary('>>', rest, bits[axis]));
        return along;
      });
      return { flat: code.hold(ravel(onGrid, sizes)), onGrid };
    };
    return { count: code.hold(binary('<<', literal(1), bits.reduce(plus, literal(0)))), at };
  };
}

function selected(slots: Slots, ids: ArrayHandle, source: Incidence): MembersOf {
  const [idAt, membersOf] = [bindIndices(slots, ids), bindIncidence(slots, source)];
  const sizes =
    source.kind === 'grid-corners'
      ? bindSizes(
          slots,
          source.extents.map((count) => count - 1),
        )
      : undefined;
  return (code, input) => {
    const flat = idAt(code, input.flat);
    return membersOf(code, { flat, onGrid: sizes && unravel(code, flat, sizes) });
  };
}

export function bindIncidence(slots: Slots, incidence: Incidence): MembersOf {
  slots.fixed(incidence.kind);
  if (incidence.kind === 'grid-corners') return gridCorners(slots, incidence.extents);
  if (incidence.kind === 'grid-cells') return gridCells(slots, incidence.extents);
  if (incidence.kind === 'selected') return selected(slots, incidence.ids, incidence.source);

  const idAt = bindIndices(slots, incidence.ids);
  const listed = (code: Builder, first: Expression, count: Expression): Members => ({
    count,
    at: (n) => ({ flat: idAt(code, plus(first, n)) }),
  });
  if (incidence.kind === 'fixed') {
    const size = slots.literal(incidence.size);
    return (code, { flat }) => listed(code, code.hold(times(flat, size)), size);
  }
  const offsetAt = bindIndices(slots, incidence.offsets);
  return (code, { flat }) => {
    const first = offsetAt(code, flat);
    return listed(
      code,
      first,
      code.hold(binary('-', offsetAt(code, plus(flat, literal(1))), first)),
    );
  };
}
