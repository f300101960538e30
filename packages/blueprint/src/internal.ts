// For Meshwright's own packages. None of it is promised to stay.
export { MeshDomain } from './mesh/reading/domain.js';
export { findMeshes } from './mesh/reading/find-meshes.js';
export { readOutlines } from './mesh/reading/outlines.js';
export { isMaterialFieldName } from './mesh/sets/material-fields.js';
export { CoordsetFieldBinder } from './mesh/transforms/coordset-fields.js';
export { selectParts } from './mesh/transforms/select-parts.js';
export { withStandardWords } from './mesh/transforms/standard-words.js';
export { MeshCheck } from './mesh/verifying/mesh-check.js';
export { Problems } from './mesh/verifying/problems.js';
export { checkDomains } from './mesh/verifying/verify-tree.js';
export { EXTRAS, type Section, SECTIONS } from './mesh/vocabulary.js';
export { Keys } from './mesh/writing/keys.js';
export { MeshEncoder } from './mesh/writing/mesh-encoder.js';
export { IndexBuilder, type IndexPart, unionOf } from './mesh/writing/mesh-index.js';
export { logEachWarningOnce, NON_FINITE, TreeCursor, type WarningListener } from './tree/cursor.js';
export { LazyObject } from './tree/lazy-object.js';
export { loaded } from './tree/tree-from.js';
export { checkTreeDepth, childrenOf, namesIn } from './tree/tree.js';
