import { type ArrayHandle, castArray } from '@meshwright/arrays';
import type { DataSet, Field } from '@meshwright/dataset';
import { commonScalarType } from '@meshwright/types';
import type { Extent } from '../../model/extent.js';
import type { Attributes, Element } from './elements.js';

/** One partition as a `Piece`. */
export interface Piece {
  readonly data: DataSet;
  readonly attributes: Attributes;
  /** The elements of its points and cells. */
  readonly geometry: readonly Element[];
  /** With those of cells in the order of `geometry`. */
  readonly fields: readonly Field[];
  readonly extent?: Extent;
  /** Whether VTK copies it into a larger data set. */
  readonly isPart?: boolean;
}

/** Partitions as the pieces of one kind of data set. */
export interface Layout {
  /** Those of the data set's element, besides its extent. */
  readonly attributes?: Attributes;
  readonly pieces: readonly Piece[];
  /** The oldest version of the format that holds them. */
  readonly version?: string;
}

/** `arrays` in one type that holds them all, as the coordinates of pieces have to be. */
export function inOneType(arrays: readonly ArrayHandle[]): ArrayHandle[] {
  const scalar = commonScalarType(arrays.map(({ type }) => type.scalar));
  return arrays.map((array) => castArray(array, scalar));
}
