/**
 * What a filter is, and the one place that runs it.
 *
 * @module @meshwright/engine
 */

export type { FilterOptions } from './contract/call.js';
export { checkOptions, describeOption } from './contract/check-options.js';
export type { FilterContext, GridPlace, Regions } from './contract/context.js';
export * from './contract/define-filter.js';
export type * from './contract/definition.js';
export type { FieldPattern, FieldsToPass } from './contract/fields-to-pass.js';
export { groupFilters } from './contract/groups.js';
export type * from './contract/options.js';
export type { Ranks } from './contract/ranks.js';
export { ghostFlags } from './ghosts/ghost-flags.js';
export { refinementOptions } from './high-order/options.js';
export type * from './mapping/origins.js';
export { applySteps, type ApplyStepsOptions } from './pipeline/apply-steps.js';
export type { FilterLookup, StepFilter } from './pipeline/find-filters.js';
export type { Pipeline, Step } from './pipeline/pipeline.js';
export type { TimeSeries } from './series/time-series.js';
