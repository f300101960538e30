/**
 * The flags in which particles, integrators and evaluators report. Test one with `status & flag`.
 *
 * @example
 * const hasLeft = (ends.requireField('status').values.get(0) & FlowStatus.leftDomain) !== 0;
 */
export const FlowStatus = {
  /** Nothing failed. A particle has it if it began in the mesh and met only finite velocities. */
  success: 1,
  tookSteps: 2,
  /** No cell holds the position. */
  leftDomain: 4,
  outOfSteps: 8,
  outOfTime: 16,
  /** The velocity of a steady flow is too small to go on. */
  stalled: 32,
  /** The velocity is NaN or infinite. */
  invalidVelocity: 64,
  /** An adaptive integrator missed its tolerance even with its smallest step. */
  inexact: 128,
} as const;
