/**
 * The filters.
 *
 * @module @meshwright/filters
 */

export * from '@meshwright/engine';
export { meshFilters } from './catalogue.js';
export { connectedComponents } from './connectivity/connected-components.js';
export { contour } from './contour/contour.js';
export { clip } from './cutting/clip.js';
export { extractRegion } from './cutting/extract-region.js';
export { type ImplicitFunction, signedDistances } from './cutting/implicit/implicit-function.js';
export { implicitMath } from './cutting/implicit/implicit-math.js';
export { isoVolume } from './cutting/iso-volume.js';
export { slice } from './cutting/slice.js';
export { externalFaces } from './extraction/external-faces/external-faces.js';
export { extractEdges } from './extraction/extract-edges.js';
export { extractStructured } from './extraction/extract-structured.js';
export { removeGhostCells } from './extraction/remove-ghost-cells.js';
export { threshold } from './extraction/threshold.js';
export { cellAverage } from './fields/cell-average.js';
export { cellMeasures } from './fields/cell-measures.js';
export { elevation } from './fields/elevation.js';
export { fieldToColors } from './fields/field-to-colors.js';
export { generateIds } from './fields/generate-ids.js';
export { gradient } from './fields/gradient/gradient.js';
export { magnitude } from './fields/magnitude.js';
export { pointAverage } from './fields/point-average.js';
export { dotProduct, crossProduct } from './fields/products.js';
export { append } from './geometry/append.js';
export { partition, type PartitionFilter } from './geometry/partition/partition.js';
export { cleanGrid } from './geometry/clean-grid.js';
export { surfaceNormals } from './geometry/normals/surface-normals.js';
export { tetrahedralize } from './geometry/tetrahedralize.js';
export { toCartesian } from './geometry/to-cartesian.js';
export { transform } from './geometry/transform.js';
export { triangulate } from './geometry/triangulate.js';
export { tube } from './geometry/tube/tube.js';
export { warpByScalar, warpByVector } from './geometry/warp.js';
export * from './high-order/generic-cuts.js';
export { tessellate } from './high-order/tessellate.js';
export { probe, probeGrid, probeLine, resample } from './probing/probe.js';
export { histogram } from './reductions/histogram.js';
export { integrate } from './reductions/integrate.js';
export { statistics } from './reductions/statistics.js';
