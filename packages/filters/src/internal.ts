// For Meshwright's own packages. None of it is promised to stay.
export { checkMesh } from './contract/accepts.js';
export { FilterCall, type Task } from './contract/call.js';
export { contextsFor } from './contract/context.js';
export {
  type FieldHeader,
  fieldForOption,
  findField,
  missingField,
  warnOfRivals,
} from './contract/field-options.js';
export { fieldsNeeded, namesPassed } from './contract/fields-needed.js';
export { prepareHighOrder } from './contract/high-order.js';
export { alone } from './contract/ranks.js';
export { arraysToFilter } from './contract/run.js';
export { SMALL_PARTITION } from './contract/schedule.js';
export { padded } from './fields/derived.js';
export { marksGhosts } from './fields/ghost-flags.js';
export { type Extents, extentsOf, joinExtents } from './high-order/extents.js';
export { withLowOrdersPlain } from './high-order/low-orders.js';
export { locatable } from './probing/locatable.js';
export { samplePartitions } from './probing/sample-partitions.js';
export { gridConflict, gridOptions, gridOver, vertices } from './probing/targets.js';
