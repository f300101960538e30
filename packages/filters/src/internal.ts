// For Meshwright's own packages. None of it is promised to stay.
export { padded } from './fields/derived.js';
export { locatable } from './probing/locatable.js';
export { samplePartitions } from './probing/sample-partitions.js';
export { gridConflict, gridOptions, gridOver, vertices } from './probing/targets.js';
