import type { ArrayHandle } from '@meshwright/arrays';
import type { Id, UInt8, Vec3 } from '@meshwright/types';
import type { Shape } from '../shapes/shapes.js';

/** An array of point, cell or face ids. */
export type IdArray = ArrayHandle<typeof Id>;

/** What every cell set has. */
export interface CellSetSizes {
  readonly cellCount: number;
  /** The number of points that the cells are defined over, used or not. */
  readonly pointCount: number;
}

/** The cells of a grid: lines, quads or hexahedra. Points and cells run along the first axis first. */
export interface StructuredCells extends CellSetSizes {
  readonly kind: 'structured';
  /** The number of points along each of three axes. */
  readonly dimensions: Readonly<Vec3>;
  /** `dimensions` without the axes that have a single point. Its length is the cells' dimension. */
  readonly extents: readonly number[];
  readonly shape: Shape;
}

/** Cells that all have one shape and one number of points. */
export interface SingleShapeCells extends CellSetSizes {
  readonly kind: 'single-shape';
  readonly shape: Shape;
  readonly pointsPerCell: number;
  /** The point ids of one cell after another. */
  readonly connectivity: IdArray;
}

/** The faces of the polyhedra among explicit cells. Cells of other shapes list none. */
export interface PolyhedronFaces {
  /** Where each cell's faces start in `faceIds`, and last, where they all end. */
  readonly cellOffsets: IdArray;
  readonly faceIds: IdArray;
  /** Where each face's points start in `connectivity`, and last, where they all end. */
  readonly offsets: IdArray;
  readonly connectivity: IdArray;
}

/** Cells of any shapes. */
export interface ExplicitCells extends CellSetSizes {
  readonly kind: 'explicit';
  readonly shapes: ArrayHandle<typeof UInt8>;
  /** Where each cell starts in `connectivity`, and last, where they all end. */
  readonly offsets: IdArray;
  /** The point ids of one cell after another. A polyhedron lists each of its points once. */
  readonly connectivity: IdArray;
  /** Present if any cell is a polyhedron. */
  readonly faces?: PolyhedronFaces;
}

/** Some cells of another set, in any order, over all of its points. */
export interface PermutedCells extends CellSetSizes {
  readonly kind: 'permuted';
  readonly source: Exclude<CellSet, PermutedCells>;
  /** For each cell, its id in `source`. */
  readonly cellIds: IdArray;
}

/**
 * A plane of triangles swept into wedges. Points and cells run through one plane after another.
 * The wedges' `connectivity` is computed, so only the plane's takes memory.
 */
export interface ExtrudedCells extends Omit<SingleShapeCells, 'kind'> {
  readonly kind: 'extruded';
  readonly plane: SingleShapeCells;
  readonly planeCount: number;
  /** Whether a last layer of wedges joins the last plane to the first. */
  readonly periodic: boolean;
  /** For each point of a plane, the one that it joins in the next. */
  readonly nextPoints: IdArray;
}

/** The cells of a mesh: which points make each one. */
export type CellSet =
  StructuredCells | SingleShapeCells | ExplicitCells | PermutedCells | ExtrudedCells;
