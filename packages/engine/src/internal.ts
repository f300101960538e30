// For Meshwright's own packages. None of it is promised to stay.
export { cellIntegrator } from './cells/cell-integrals.js';
export {
  cellsOfShapes,
  copyCells,
  extractCells,
  keepPointsOption,
  listedCells,
  type ListedCells,
  meshOfCells,
  renumberPoints,
} from './cells/copy-cells.js';
export {
  faceSpan,
  faceTable,
  type FaceTable,
  faceTableIn,
  isWoundInward,
} from './cells/face-table.js';
export {
  addToIds,
  allocateConnectivity,
  allocateLists,
  endsOf,
  numberKept,
  startsOf,
  usedIds,
} from './cells/ids.js';
export { type DerivedCells, joinCells } from './cells/join-cells.js';
export { dimensionOf, isLinear, isSolid, shapeOfEach, shapesThat } from './cells/shape-classes.js';
export { subgrid } from './cells/subgrid.js';
export { FilterCall } from './contract/call.js';
export { contextsFor } from './contract/context.js';
export { fieldForOption, missingField } from './contract/field-options.js';
export { meets } from './contract/meets.js';
export { isStructural } from './contract/structural.js';
export { ghostsOption, realFlags } from './ghosts/ghost-flags.js';
export type { Loan } from './ghosts/loan.js';
export { absentCells, holdsMarks } from './ghosts/marks.js';
export { withBasisFieldsOf } from './high-order/basis-fields.js';
export { tableArgs, tablesOf } from './high-order/evaluation.js';
export { isGeometry, straightened, withoutBasis } from './high-order/low-orders.js';
export { ONLY_CORNERS, WHY_ON_HOST } from './high-order/messages.js';
export { isHighOrder } from './high-order/prepare.js';
export { copyValues } from './mapping/copy-values.js';
export { interpolate, lerp } from './mapping/interpolate.js';
export { completeMesh } from './mapping/new-mesh.js';
export { findFilters } from './pipeline/find-filters.js';
export { loadAll, loadInOrder, remembered, shareOf } from './running/loading.js';
export { listedSource } from './running/sources.js';
export {
  finish,
  type Pass,
  type Piece,
  type Setting,
  type Stage,
  withStage,
} from './running/stage.js';
export { collect, filterStage } from './running/stages.js';
export { orderedSeries } from './series/time-series.js';
