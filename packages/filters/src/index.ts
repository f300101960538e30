export { builtInFilters } from './catalogue.js';
export { contour } from './contour/contour.js';
export { checkOptions, describeOption } from './contract/check-options.js';
export type { FilterContext } from './contract/context.js';
export * from './contract/define-filter.js';
export type { FieldPattern, FieldsToPass } from './contract/fields-to-pass.js';
export type * from './contract/options.js';
export type { EdgePoints } from './mapping/interpolate.js';
export { type Copies, mapFields, type Origins } from './mapping/map-fields.js';
