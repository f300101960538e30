import type { UnknownFilter } from '@meshwright/engine';
import { connectedComponents } from './connectivity/connected-components.js';
import { contour } from './contour/contour.js';
import { clip } from './cutting/clip.js';
import { extractRegion } from './cutting/extract-region.js';
import { isoVolume } from './cutting/iso-volume.js';
import { slice } from './cutting/slice.js';
import { externalFaces } from './extraction/external-faces/external-faces.js';
import { extractEdges } from './extraction/extract-edges.js';
import { extractStructured } from './extraction/extract-structured.js';
import { removeGhostCells } from './extraction/remove-ghost-cells.js';
import { threshold } from './extraction/threshold.js';
import { cellAverage } from './fields/cell-average.js';
import { cellMeasures } from './fields/cell-measures.js';
import { elevation } from './fields/elevation.js';
import { fieldToColors } from './fields/field-to-colors.js';
import { generateIds } from './fields/generate-ids.js';
import { gradient } from './fields/gradient/gradient.js';
import { magnitude } from './fields/magnitude.js';
import { pointAverage } from './fields/point-average.js';
import { crossProduct, dotProduct } from './fields/products.js';
import { append } from './geometry/append.js';
import { cleanGrid } from './geometry/clean-grid.js';
import { surfaceNormals } from './geometry/normals/surface-normals.js';
import { partition } from './geometry/partition/partition.js';
import { tetrahedralize } from './geometry/tetrahedralize.js';
import { toCartesian } from './geometry/to-cartesian.js';
import { transform } from './geometry/transform.js';
import { triangulate } from './geometry/triangulate.js';
import { tube } from './geometry/tube/tube.js';
import { warpByScalar, warpByVector } from './geometry/warp.js';
import { tessellate } from './high-order/tessellate.js';
import { probe, probeGrid, probeLine } from './probing/probe.js';
import { histogram } from './reductions/histogram.js';
import { integrate } from './reductions/integrate.js';
import { statistics } from './reductions/statistics.js';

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
  partition,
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
