/**
 * The filter contract and the filters.
 *
 * @module @meshwright/filters
 */

export { meshFilters } from './catalogue.js';
export { contour } from './contour/contour.js';
export { checkOptions, describeOption } from './contract/check-options.js';
export type { FilterContext } from './contract/context.js';
export * from './contract/define-filter.js';
export type * from './contract/definition.js';
export type { FilterOptions } from './contract/call.js';
export type { Ranks } from './contract/ranks.js';
export type { FieldPattern, FieldsToPass } from './contract/fields-to-pass.js';
export type * from './contract/options.js';
export { clip } from './cutting/clip.js';
export { extractRegion } from './cutting/extract-region.js';
export { type ImplicitFunction, signedDistances } from './cutting/implicit/implicit-function.js';
export { implicitMath } from './cutting/implicit/implicit-math.js';
export { isoVolume } from './cutting/iso-volume.js';
export { slice } from './cutting/slice.js';
export type * from './mapping/origins.js';
export { triangulate } from './geometry/triangulate.js';
export { tetrahedralize } from './geometry/tetrahedralize.js';
export { threshold } from './extraction/threshold.js';
export { externalFaces } from './extraction/external-faces/external-faces.js';
export { extractStructured } from './extraction/extract-structured.js';
export { extractEdges } from './extraction/extract-edges.js';
export { cleanGrid } from './geometry/clean-grid.js';
export { append } from './geometry/append.js';
export { transform } from './geometry/transform.js';
export { warpByVector } from './geometry/warp.js';
export { warpByScalar } from './geometry/warp.js';
export { toCartesian } from './geometry/to-cartesian.js';
export { tube } from './geometry/tube/tube.js';
export { surfaceNormals } from './geometry/normals/surface-normals.js';
export { connectedComponents } from './connectivity/connected-components.js';
export { removeGhostCells } from './extraction/remove-ghost-cells.js';
export { cellAverage } from './fields/cell-average.js';
export { pointAverage } from './fields/point-average.js';
export { gradient } from './fields/gradient/gradient.js';
export { magnitude } from './fields/magnitude.js';
export { dotProduct, crossProduct } from './fields/products.js';
export { elevation } from './fields/elevation.js';
export { generateIds } from './fields/generate-ids.js';
export { cellMeasures } from './fields/cell-measures.js';
export { fieldToColors } from './fields/field-to-colors.js';
export { histogram } from './reductions/histogram.js';
export { statistics } from './reductions/statistics.js';
export { integrate } from './reductions/integrate.js';
export * from './high-order/generic-cuts.js';
export { refinementOptions } from './high-order/options.js';
export { tessellate } from './high-order/tessellate.js';
export { probe, probeGrid, probeLine, resample } from './probing/probe.js';
