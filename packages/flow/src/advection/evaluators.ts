import { Float64, Id, type Vec3, Vec3f64, vecMath } from '@meshwright/types';
import { cellLocatorIn } from '@meshwright/locators';
import { constant, defineObject, literal, objectIn, wholeIn } from '@meshwright/worklet';
import { FlowStatus } from '../status.js';

export interface Evaluation {
  readonly status: number;
  readonly velocity: Readonly<Vec3>;
  /** The hint for the next evaluation. */
  readonly cell: number;
}

/** The velocity in one partition. Time is counted from the particles' start, along their way. */
export interface Evaluator {
  evaluate(position: Readonly<Vec3>, time: number, hint: number): Evaluation;
}

/** The velocity at points, or in cells, of one mesh. */
export const steadyEvaluator = defineObject({
  name: 'steady flow',
  args: { locator: cellLocatorIn(), values: wholeIn(Vec3f64), isInCells: literal(Id) },
  uses: { FlowStatus },
  methods: {
    evaluate(
      { locator, values, isInCells, FlowStatus },
      position: Readonly<Vec3>,
      _: number,
      hint: number,
    ): Evaluation {
      const place = locator.find(position, hint);
      const { cell } = place;
      if (cell < 0) return { status: FlowStatus.leftDomain, velocity: [0, 0, 0], cell: hint };
      const [x, y, z] = isInCells ? values.get(cell) : locator.interpolateVec(place, values);
      const status = Number.isFinite(x + y + z) ? FlowStatus.success : FlowStatus.invalidVelocity;
      return { status, velocity: [x, y, z], cell };
    },
  },
});

/** The velocity between two snapshots, linear in time. Each has a mesh of its own. */
export const unsteadyEvaluator = defineObject({
  name: 'unsteady flow',
  args: {
    before: objectIn<Evaluator>(),
    after: objectIn<Evaluator>(),
    from: constant(Float64),
    to: constant(Float64),
  },
  uses: { FlowStatus, lerp: vecMath.lerp },
  methods: {
    evaluate(
      { before, after, from, to, FlowStatus, lerp },
      position: Readonly<Vec3>,
      time: number,
      hint: number,
    ): Evaluation {
      const share = (time - from) / (to - from);
      // The last stage of a step lands on `to` only up to rounding.
      if (Math.abs(share - 0.5) > 0.51)
        return { status: FlowStatus.outOfTime, velocity: [0, 0, 0], cell: hint };
      const first = before.evaluate(position, time, hint);
      if (first.status !== FlowStatus.success) return first;
      const { status, velocity } = after.evaluate(position, time, first.cell);
      return { status, velocity: lerp(first.velocity, velocity, share), cell: first.cell };
    },
  },
});
