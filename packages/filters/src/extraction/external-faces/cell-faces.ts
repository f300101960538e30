import type { IdArray } from '@meshwright/cells';

/** Some faces of solids. */
export interface CellFaces {
  /** For each, its cell. */
  readonly cellIds: IdArray;
  /** For each, its number among that cell's faces. */
  readonly faces: IdArray;
}
