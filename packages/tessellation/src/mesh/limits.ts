// Errors are measured at a few points only. A quadratic's error inside a tetrahedron can be 27/16 of
// that at the thirds of its edges, and these shares of the tolerance leave room for higher terms too.

/** The share of the tolerance that the error at the samples on an edge may take. */
export const ON_EDGES = 0.5;

/** The same at the centres of faces and of tetrahedra. */
export const AT_CENTERS = 0.75;

/** The default error, as a share of the bounds' diagonal and of each field's range. */
export const DEFAULT_TOLERANCE = 0.005;

/** The default number of times that a simplex may be split. */
export const DEFAULT_MAX_DEPTH = 12;

/**
 * The error allowed in a quantity whose components have `ranges`. It is never so small that
 * rounding, with the unit `epsilon`, would count as error.
 */
export function allowedError(
  ranges: readonly (readonly number[])[],
  tolerance: number,
  epsilon = Number.EPSILON,
): number {
  const known = ranges.filter(([least, most]) => least <= most);
  const diagonal = Math.hypot(...known.map(([least, most]) => most - least));
  const magnitude = Math.max(0, ...known.flat().map(Math.abs));
  return Math.max(tolerance * diagonal, Math.min(2 ** 14 * epsilon, 1e-5) * magnitude) || Infinity;
}

/** What to say when the depth, and not the tolerance, ended a refinement. */
export const depthWarning = (maxDepth: number): string =>
  `max-depth ${maxDepth} was reached, so the error may be above the tolerance.`;

/** A jump between cells of less than this share of the allowed error is rounding. */
export const NO_JUMP = 2 ** -26;
