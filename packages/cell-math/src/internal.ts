// For Meshwright's own packages. None of it is promised to stay.
export {
  clipCase,
  type ClipCase,
  type ClipPiece,
  type ClipSide,
  hasClipCases,
} from './clip/cases.js';
export { contourCases, type ContourSimplex, type Edge } from './contour/cases.js';
export { axisWeights, tripleProduct } from './handedness.js';
export { OBLIQUE, precedes } from './point-order.js';
export { slopeMath } from './parametric/cell-math.js';
export type { Frame } from './parametric/frames.js';
export type { LinearFit } from './parametric/linear-fit.js';
