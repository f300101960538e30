import { Float64, Id, type Vec3, vecMath } from '@meshwright/types';
import { constant, fieldIn, mapField, objectIn } from '@meshwright/worklet';
import { FlowStatus } from '../status.js';
import type { Evaluator } from './evaluators.js';
import { type Integrator, MOST_STAGES } from './integrators.js';
import { particlesIn } from './particles.js';
import type { Router } from './router.js';

/** Keeps the points that particles pass. */
export interface Recorder {
  record(slot: number, position: Readonly<Vec3>, time: number, velocity: Readonly<Vec3>): void;
}

const LIMITS = {
  /** A particle that cannot go this share of a step has reached the boundary. */
  smallestShare: 2 ** -16,
  /** An attempt below this share of a step is close to the boundary. */
  shortShare: 2 ** -8,
  /** After this many failed attempts a step ends where it has got to. */
  mostFailures: 48,
  /** A step grows by this factor rather than leave a sliver of time, which rounding could make. */
  stretch: 1.001,
};

/**
 * Whether, along some axis, a `short` time is too little to change a position that a `long` one
 * changes. In 32-bit floats a particle would otherwise creep along the boundary that it has reached.
 */
function isLostInRounding(
  position: Readonly<Vec3>,
  velocity: Readonly<Vec3>,
  short: number,
  long: number,
): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const [x, speed] = [position[axis], velocity[axis]];
    if (x + speed * short === x && x + speed * long !== x) return true;
  }
  return false;
}

/**
 * Moves each particle on in one partition, until it comes to rest, has recorded `quota` points, or
 * needs a velocity that another partition may have. It gives the number of points recorded.
 *
 * Each turn of the loop asks for one velocity. An attempt at a step that finds none is made again
 * at half the size, and the step is then finished in pieces, or ends at the boundary.
 */
export const advance = mapField({
  name: 'advanceParticles',
  args: {
    id: fieldIn(Id),
    partition: constant(Id),
    evaluator: objectIn<Evaluator>(),
    integrator: objectIn<Integrator>(),
    router: objectIn<Router>(),
    recorder: objectIn<Recorder>(),
    quota: constant(Id),
    until: constant(Float64),
    maxSteps: constant(Id),
    /** Negative in a flow that changes, where a particle may set off again. */
    minSpeed: constant(Float64),
    ...particlesIn,
  },
  returns: Id,
  uses: { FlowStatus, LIMITS, MOST_STAGES, isLostInRounding, vecMath },
  body: (inputs, { FlowStatus, LIMITS, MOST_STAGES, isLostInRounding, vecMath }) => {
    const { id, partition, evaluator, integrator, router, recorder, slopes, index } = inputs;
    const { quota, until, maxSteps, minSpeed } = inputs;
    const [first, way] = [MOST_STAGES * id, inputs.counters.get(id)[3]];
    let position = inputs.positions.get(id);
    let [elapsed, step, length, done, size] = inputs.clocks.get(id);
    let [stage, steps, failures] = inputs.counters.get(id);
    let [owner, firstAsked] = inputs.routes.get(id);
    let [status, integratorStatus, evaluatorStatus] = inputs.statuses.get(id);
    let [hint, recorded] = [-1, 0];

    while (owner === partition && recorded < quota) {
      const slope = integrator.slopeTo(stage, slopes, first);
      const wanted = vecMath.add(position, vecMath.scale(slope, way * size));
      const time = elapsed + done + size * integrator.shareAt(stage);
      const found = evaluator.evaluate(wanted, time, hint);
      if (found.status === FlowStatus.leftDomain) {
        if (firstAsked < 0) firstAsked = partition;
        const next = router.next(wanted, partition, firstAsked);
        if (next >= 0) {
          owner = next;
          continue;
        }
      }
      [hint, firstAsked, evaluatorStatus] = [found.cell, -1, found.status];

      if (found.status !== FlowStatus.success) {
        integratorStatus = found.status;
        if (stage > 0 && size > length * LIMITS.smallestShare) {
          [stage, size, failures] = [1, size / 2, failures + 1];
          continue;
        }
        status = found.status;
      } else if (stage > 0) {
        slopes.set(first + stage, found.velocity);
        if (stage < integrator.lastStage()) {
          stage++;
          continue;
        }
        const verdict = integrator.judge(size, slopes, first);
        if (verdict.status === 0) {
          [stage, step, size, length] = [1, verdict.size, verdict.size, done + verdict.size];
          continue;
        }
        const isShort = failures > 0 && size < length * LIMITS.shortShare;
        if (isShort && isLostInRounding(position, slope, way * size, way * length)) {
          status = integratorStatus;
        } else if (minSpeed >= 0 && vecMath.equals(wanted, position)) {
          status = FlowStatus.stalled;
        } else {
          position = wanted;
          done = size < length - done ? done + size : length;
          if (failures === 0) step = verdict.size;
          if (failures === 0 || done === length) integratorStatus = verdict.status;
          slopes.set(first, found.velocity);
          if (done < length && failures < LIMITS.mostFailures) {
            [stage, size] = [1, Math.min(2 * size, length - done)];
            continue;
          }
        }
      } else {
        slopes.set(first, found.velocity);
      }

      // A step is over, or the velocity at the start of the first is known.
      const velocity = slopes.get(first);
      if (done > 0) {
        elapsed = done === until - elapsed ? until : elapsed + done;
        steps++;
      }
      if (done > 0 || (steps === 0 && stage === 0 && status === 0))
        recorder.record(quota * index + recorded++, position, way * elapsed, velocity);

      const isSound = status !== FlowStatus.invalidVelocity && (status === 0 || stage + steps > 0);
      if (status === 0) {
        if (elapsed >= until) status |= FlowStatus.outOfTime;
        if (steps >= maxSteps) status |= FlowStatus.outOfSteps;
        if (vecMath.magnitude(velocity) <= minSpeed) status |= FlowStatus.stalled;
      }
      if (status !== 0) {
        status |= (isSound ? FlowStatus.success : 0) | (steps > 0 ? FlowStatus.tookSteps : 0);
        owner = -1;
      }
      length = until - elapsed < step * LIMITS.stretch ? until - elapsed : step;
      [stage, failures, done, size] = [1, 0, 0, length];
    }

    inputs.positions.set(id, position);
    inputs.clocks.set(id, [elapsed, step, length, done, size]);
    inputs.counters.set(id, [stage, steps, failures, way]);
    inputs.routes.set(id, [owner, firstAsked]);
    inputs.statuses.set(id, [status, integratorStatus, evaluatorStatus]);
    return recorded;
  },
});
