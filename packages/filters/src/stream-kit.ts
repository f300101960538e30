// What the stream package runs filters with. Programs that use Meshwright need none of it.
export { checkMesh } from './contract/accepts.js';
export { FilterCall, type Task } from './contract/call.js';
export { contextsFor } from './contract/context.js';
export { type FieldHeader, fieldIn, missingField, warnOfRivals } from './contract/field-options.js';
export { fieldsNeeded, namesPassed } from './contract/fields-needed.js';
export { prepareHighOrder } from './contract/high-order.js';
export { alone } from './contract/ranks.js';
export { arraysToFilter } from './contract/run.js';
export { SMALL_PARTITION } from './contract/schedule.js';
export { type Extents, extentsOf, joinExtents } from './high-order/extents.js';
export { withLowOrdersPlain } from './high-order/low-orders.js';
