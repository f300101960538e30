import { contour } from './contour/contour.js';
import type { UnknownFilter } from './contract/define-filter.js';
import { clip } from './cutting/clip.js';
import { extractRegion } from './cutting/extract-region.js';
import { isoVolume } from './cutting/iso-volume.js';
import { slice } from './cutting/slice.js';
import { triangulate } from './geometry/triangulate.js';
import { tetrahedralize } from './geometry/tetrahedralize.js';
import { threshold } from './extraction/threshold.js';
import { externalFaces } from './extraction/external-faces/external-faces.js';
import { extractStructured } from './extraction/extract-structured.js';
import { extractEdges } from './extraction/extract-edges.js';
import { cleanGrid } from './geometry/clean-grid.js';
import { append } from './geometry/append.js';
import { transform } from './geometry/transform.js';
import { warpByVector } from './geometry/warp.js';
import { warpByScalar } from './geometry/warp.js';
import { toCartesian } from './geometry/to-cartesian.js';
import { tube } from './geometry/tube/tube.js';
import { surfaceNormals } from './geometry/normals/surface-normals.js';
import { connectedComponents } from './connectivity/connected-components.js';
import { removeGhostCells } from './extraction/remove-ghost-cells.js';
import { cellAverage } from './fields/cell-average.js';
import { pointAverage } from './fields/point-average.js';
import { gradient } from './fields/gradient/gradient.js';
import { magnitude } from './fields/magnitude.js';
import { dotProduct, crossProduct } from './fields/products.js';
import { elevation } from './fields/elevation.js';
import { generateIds } from './fields/generate-ids.js';
import { cellMeasures } from './fields/cell-measures.js';
import { fieldToColors } from './fields/field-to-colors.js';
import { histogram } from './reductions/histogram.js';
import { statistics } from './reductions/statistics.js';
import { integrate } from './reductions/integrate.js';
import { tessellate } from './high-order/tessellate.js';
import { probe, probeGrid, probeLine } from './probing/probe.js';

/** Every filter of this package, for tools that offer them by name. Importing this brings in all of them. */
export const meshFilters: readonly UnknownFilter[] = [
  contour,
  slice,
  clip,
  isoVolume,
  extractRegion,
  tessellate,
  triangulate,
  tetrahedralize,
  threshold,
  externalFaces,
  extractStructured,
  extractEdges,
  cleanGrid,
  append,
  transform,
  warpByVector,
  warpByScalar,
  toCartesian,
  tube,
  surfaceNormals,
  connectedComponents,
  removeGhostCells,
  cellAverage,
  pointAverage,
  gradient,
  magnitude,
  dotProduct,
  crossProduct,
  elevation,
  generateIds,
  cellMeasures,
  fieldToColors,
  histogram,
  statistics,
  integrate,
  probe,
  probeLine,
  probeGrid,
];
