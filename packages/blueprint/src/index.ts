/**
 * Conduit trees, the Mesh Blueprint schema, and the mapping to data sets.
 *
 * @module @meshwright/blueprint
 */

export { treeToDataSet, type TreeToDataSetOptions } from './mesh/reading/tree-to-data-set.js';
export type * from './mesh/schema.js';
export type { Material, MaterialLayout, MaterialSet } from './mesh/sets/materials.js';
export type {
  AdjacencyGroup,
  AdjacencySet,
  DomainRelation,
  GridWindow,
  NestingSet,
  NestingWindow,
} from '@meshwright/dataset';
export { type DomainSets, setsOf } from './mesh/sets/sets-of.js';
export type { SpeciesSet } from './mesh/sets/species.js';
export { compactStrided } from './mesh/transforms/compact-strided.js';
export { convertMaterials } from './mesh/transforms/convert-materials.js';
export type { Problem, Verification } from './mesh/verifying/problems.js';
export { verifyTree } from './mesh/verifying/verify-tree.js';
export { dataSetToTree, type DataSetToTreeOptions } from './mesh/writing/mesh-encoder.js';
export { generateIndex } from './mesh/writing/mesh-index.js';
export { type DiffOptions, diffTrees, type TreeDifference } from './tree/diff.js';
export { withTreeAt } from './tree/editing.js';
export { summarizeTree, type SummaryOptions } from './tree/summary.js';
export {
  isTreeList,
  isTreeObject,
  type Tree,
  treeAt,
  type TreeList,
  type TreeObject,
  type TreePath,
} from './tree/tree.js';
export { treeFrom, type TreeLiteral } from './tree/tree-from.js';
