/**
 * Particle advection, streamlines, pathlines and Lyapunov exponents.
 *
 * @module @meshwright/flow
 */

export type { TimeSeries } from '@meshwright/engine';
export { flowFilters } from './catalogue.js';
export { advectParticles } from './filters/advect-particles.js';
export { ftle } from './filters/ftle.js';
export { type PathlineOptions, pathlines } from './filters/pathlines.js';
export { seedsFrom } from './filters/seeds.js';
export { streamlines } from './filters/streamlines.js';
export { FlowStatus } from './status.js';
