// What the flow package shares with the filters here.
export { contextsFor } from './contract/context.js';
export { findField } from './contract/field-options.js';
export { locatable } from './probing/locatable.js';
export { samplePartitions } from './probing/sample-partitions.js';
export { gridConflict, gridOptions, gridOver, vertices } from './probing/targets.js';
export { marksGhosts } from './reductions/ghost-flags.js';
export { refinementOptions } from './high-order/options.js';
