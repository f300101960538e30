export { CellArray, type CellArrayOptions } from './cell-array.js';
export { type CellArrayShapes, toCellArray, toCellSet } from './cell-sets.js';
export { fromCountPrefixed, toCountPrefixed } from './count-prefixed.js';
export type { CellCursor } from './cursor.js';
export type { IdBits, StoredIds } from './id-list.js';
