// The declarations of vtk.js import each other without extensions, so under Node's rules for modules
// each class loses what it inherits. These are the inherited members that the adapter uses.
import type { TypedArray } from '@meshwright/types';

/** A data array, or an array of strings. */
export interface VtkArray {
  getName(): string;
  getNumberOfComponents(): number;
  getData(): TypedArray | Uint8ClampedArray | string[];
}

/** The arrays of a data set's points, of its cells, or of the whole. */
export interface VtkAttributes {
  addArray(array: object): number;
  getArrays(): VtkArray[];
  getActiveAttribute(attribute: string): VtkArray | null;
  setActiveAttributeByIndex(index: number, attribute: string): number;
}

export interface VtkDataSet {
  getPointData(): VtkAttributes;
  getCellData(): VtkAttributes;
  getFieldData(): VtkAttributes;
}

export interface VtkPointSet {
  getPoints(): VtkArray;
  setPoints(points: object): void;
}
