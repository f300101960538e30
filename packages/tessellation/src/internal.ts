// For Meshwright's own packages. None of it is promised to stay.
export { evaluate } from './elements/bernstein.js';
export { determinant, mean, minus } from './elements/linear-algebra.js';
export { parseBasis, unknownBasis } from './elements/mfem-basis.js';
export { mfemNumbering } from './elements/mfem-numbering.js';
export type { Numbering } from './elements/numbering.js';
export { isHighOrderShape } from './elements/vtk.js';
export { ElementMesh, geometryOf, type Polynomials, varies } from './mesh/element-mesh.js';
export { fan, firstSimplices } from './mesh/first-simplices.js';
export * from './mesh/limits.js';
export { findNeighbors } from './mesh/neighbors.js';
export { chooseTemplate, EDGE_COUNTS, EDGES, templates } from './streaming/templates.js';
