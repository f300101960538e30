export { MeshDomain } from './mesh/reading/domain.js';
export { treeToDataSet, type TreeToDataSetOptions } from './mesh/reading/tree-to-data-set.js';
export { dataSetToTree, MeshEncoder } from './mesh/writing/mesh-encoder.js';
export { TreeCursor } from './tree/cursor.js';
export {
  checkTreeDepth,
  isTreeList,
  isTreeObject,
  type Tree,
  treeAt,
  type TreeList,
  type TreeObject,
} from './tree/tree.js';
export { treeFrom, type TreeLiteral } from './tree/tree-from.js';
