import type { Incidence } from '../../launch/launch.js';
import type { Builder } from '../ir/builder.js';
import { binary, literal, plus, times } from '../ir/expressions.js';
import type { Expression } from '../ir/kernel.js';
import { bindSizes, type Position, ravel } from './positions.js';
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

export function bindIncidence(slots: Slots, incidence: Incidence): MembersOf {
  slots.fixed(incidence.kind);
  if (incidence.kind === 'grid-corners') return gridCorners(slots, incidence.extents);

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
