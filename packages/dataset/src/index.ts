/**
 * Fields, data sets and partitions.
 *
 * @module @meshwright/dataset
 */

export {
  type CellLists,
  curvilinearGrid,
  type MeshExtras,
  polyhedralMesh,
  rectilinearGrid,
  uniformGrid,
  unstructuredMesh,
} from './builders.js';
export * from './convert-fields.js';
export type { CoordinateSystem } from './coordinate-system.js';
export * from './data-set.js';
export * from './extents.js';
export type { TupleTransform } from './field-list/column.js';
export { fieldList, type FieldList, type FieldListOptions } from './field-list/field-list.js';
export type { FieldListEntry, FieldsToKeep } from './field-list/match.js';
export type { FieldWriter, TupleRoute } from './field-list/writer.js';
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
export * from './append.js';
export {
  type AnyDataSet,
  isAnyDataSet,
  PartitionedDataSet,
  partitionsOf,
  type Seams,
  type WholeMesh,
} from './partitioned-data-set.js';
export type {
  AdjacencyGroup,
  AdjacencySet,
  DomainRelation,
  GridWindow,
  NestingSet,
  NestingWindow,
  Ties,
} from './ties.js';
export * from './extruded-mesh.js';
export * from './to-host.js';
export { fieldText, textField } from './text.js';
export type * from './lazy-partitions.js';
