export * from './builders.js';
export * from './data-set.js';
export * from './extents.js';
export {
  type Association,
  cellField,
  type Field,
  type FieldDetails,
  type Numbers,
  pointField,
  type Role,
  wholeField,
} from './field.js';
export * from './merge.js';
export * from './partitioned-data-set.js';
