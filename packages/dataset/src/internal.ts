// For Meshwright's own packages. None of it is promised to stay.
export * from './ghosts.js';
export { checkedSeams, wholeOf } from './partitioned-data-set.js';
export {
  type AppendedPiece,
  pointGroupsOf,
  type PointKind,
  type PointKinds,
  pointKindsOf,
  tiesOfNewCells,
} from './ties.js';
export { usableIds } from './domain-ids.js';
