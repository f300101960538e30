import { OptionError } from '@meshwright/types';
import type { EdgeCriterion, Vertex, VertexLayout } from './tessellator.js';

/**
 * Puts each midpoint on the true cell before `criterion` judges it. `evaluate` sets the position and
 * the field values of a vertex from its parametric coordinates.
 *
 * @example
 * const onArc = evaluated((v) => v.set([Math.cos(v[3]), Math.sin(v[3])]), chordError(1e-3));
 */
export function evaluated(
  evaluate: (vertex: Vertex, layout: VertexLayout) => void,
  criterion: EdgeCriterion,
): EdgeCriterion {
  return (from, midpoint, to, layout) => {
    evaluate(midpoint, layout);
    return criterion(from, midpoint, to, layout);
  };
}

/** Splits an edge if any of `criteria` does. All are asked, in order, so each may move the midpoint. */
export function anyCriterion(...criteria: readonly EdgeCriterion[]): EdgeCriterion {
  return (...edge) => criteria.map((criterion) => criterion(...edge)).includes(true);
}

/** Splits an edge only if all of `criteria` do. All are asked, in order. */
export function allCriteria(...criteria: readonly EdgeCriterion[]): EdgeCriterion {
  return (...edge) => !criteria.map((criterion) => criterion(...edge)).includes(false);
}

const offChord = (from: Vertex, midpoint: Vertex, to: Vertex, n: number): number =>
  midpoint[n] - (from[n] + to[n]) / 2;

/** Splits an edge whose {@link evaluated} midpoint is further than `distance` from the middle of its chord. */
export function chordError(distance: number): EdgeCriterion {
  return (from, midpoint, to) =>
    Math.hypot(...[0, 1, 2].map((n) => offChord(from, midpoint, to, n))) > distance;
}

/**
 * Splits an edge if a field value at its {@link evaluated} midpoint differs from the mean of its
 * ends by more than `allowed`: one number for all values, or a list for the first ones.
 */
export function fieldError(allowed: number | readonly number[]): EdgeCriterion {
  return (from, midpoint, to, { parameters, fields }) => {
    for (let n = 0; n < fields; n++) {
      const limit = typeof allowed === 'number' ? allowed : (allowed[n] ?? Infinity);
      if (Math.abs(offChord(from, midpoint, to, 3 + parameters + n)) > limit) return true;
    }
    return false;
  };
}

/** Splits an edge that is longer than `length`. */
export function edgeLength(length: number): EdgeCriterion {
  return (from, _, to) => Math.hypot(to[0] - from[0], to[1] - from[1], to[2] - from[2]) > length;
}

/** The options of {@link screenError}. */
export interface ScreenErrorOptions {
  /** From world to clip coordinates: 16 numbers by columns, as in WebGL and WebGPU. */
  readonly matrix: ArrayLike<number>;
  /** The viewport's width and height, in pixels. */
  readonly viewport: readonly [number, number];
  /** The error allowed. Default: 1. */
  readonly pixels?: number;
}

/**
 * Splits an edge whose {@link evaluated} midpoint is seen too many pixels from the middle of its
 * chord. An edge that is all behind the eye stays whole, and a curved one that passes it is split.
 */
export function screenError({
  matrix,
  viewport: [width, height],
  pixels = 1,
}: ScreenErrorOptions): EdgeCriterion {
  if (matrix.length !== 16)
    throw new OptionError(`The matrix has 16 numbers, not ${matrix.length}.`);
  const project = (point: ArrayLike<number>): number[] =>
    [0, 1, 3].map(
      (r) =>
        matrix[r] * point[0] + matrix[4 + r] * point[1] + matrix[8 + r] * point[2] + matrix[12 + r],
    );
  return (from, midpoint, to) => {
    const [curve, chord] = [midpoint, [0, 1, 2].map((n) => (from[n] + to[n]) / 2)].map(project);
    if (curve[2] <= 0 || chord[2] <= 0) {
      const isSeen = [project(from), curve, project(to)].some(([, , w]) => w > 0);
      return isSeen && curve.some((x, n) => x !== chord[n]);
    }
    const [dx, dy] = [0, 1].map((n) => curve[n] / curve[2] - chord[n] / chord[2]);
    return Math.hypot(dx * width, dy * height) / 2 > pixels;
  };
}
