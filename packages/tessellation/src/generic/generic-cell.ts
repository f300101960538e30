import { referenceCell, Shape, shapeInfo } from '@meshwright/cells';
import { type Bounds, boundsMath, emptyBounds, type Vec3 } from '@meshwright/types';
import {
  dot,
  invert,
  leastSquares,
  mean,
  minus,
  multiply,
  transpose,
} from '../elements/linear-algebra.js';
import { boundariesOf } from '../mesh/first-simplices.js';
import { blend, cornersOfShape, distancesBeyond, slopes } from './parametric.js';
import { gridIn, intersectLine } from './searching.js';

/** Where a position lies with respect to a cell. */
export interface CellLocation {
  /** Its parametric coordinates, which may be outside the cell. */
  readonly at: number[];
  /** How far the position is from where `at` leads: 0, unless it is off a curve or a surface. */
  readonly distance: number;
  /** Whether `at` is in the cell. */
  readonly inside: boolean;
}

/** Where a line meets a cell. */
export interface LineHit {
  /** How far along the line, from 0 to 1. */
  readonly t: number;
  readonly at: number[];
  readonly position: number[];
}

/**
 * A cell of any element type. A subclass says what it is and evaluates it; all else follows from
 * that, and may be overridden where the element knows better. Parametric coordinates, `at`, are those
 * of the linear `shape`, one for each dimension. Evaluation has to work a little outside the cell too.
 */
export abstract class GenericCell {
  /** Its place in its mesh. */
  abstract readonly id: number;
  /** The linear shape that it is built on. */
  abstract readonly shape: Shape;
  /** The ids of its corner points. Cells that share corners are neighbours. */
  abstract readonly cornerIds: readonly number[];

  /** The polynomial order of an attribute, or without one, of the geometry. */
  abstract order(attribute?: string): number;

  /** The x, y and z at parametric coordinates. */
  abstract position(at: readonly number[]): number[];

  /** The components of an attribute at parametric coordinates. */
  abstract interpolate(attribute: string, at: readonly number[]): number[];

  /** 0 for a vertex, up to 3 for a solid. */
  get dimension(): number {
    return shapeInfo(this.shape).dimension;
  }

  /** The parametric coordinates of its corners. */
  parametricCorners(): number[][] {
    return cornersOfShape(this.shape);
  }

  /** The mean of its corners' parametric coordinates. */
  parametricCenter(): number[] {
    return mean(this.parametricCorners());
  }

  /** The positions of its corners. */
  corners(): number[][] {
    return this.parametricCorners().map((at) => this.position(at));
  }

  /** The parametric coordinates of the degrees of freedom of an attribute, or of the geometry. Default: evenly spaced. */
  nodes(attribute?: string): number[][] {
    return gridIn(this, this.order(attribute));
  }

  /** Its edges, as cells of their own with this one's id. */
  edges(): GenericCell[] {
    return referenceCell(this.shape)!.edges.map((corners) => new Boundary(this, corners));
  }

  /** Its faces, as cells of their own. A 2-D cell has one. */
  faces(): GenericCell[] {
    return referenceCell(this.shape)!.faces.map((corners) => new Boundary(this, corners));
  }

  /** Its parts of one dimension less: faces, edges or ends. A `boundary` is a place in this list. */
  boundaries(): GenericCell[] {
    return boundariesOf(this.shape).map((corners) => new Boundary(this, corners));
  }

  /** 0 inside the cell, and otherwise how far `at` is beyond the boundary that it has passed most. */
  parametricDistance(at: readonly number[]): number {
    return Math.max(0, ...distancesBeyond(this.shape, at));
  }

  /** The boundary that is closest to `at` in parametric space, or -1 for a vertex. */
  closestBoundary(at: readonly number[]): number {
    const distances = distancesBeyond(this.shape, at);
    return distances.indexOf(Math.max(...distances));
  }

  /** For each parametric axis, the derivative of the position along it. */
  tangents(at: readonly number[]): number[][] {
    return slopes((near) => this.position(near), at);
  }

  /** For each component of an attribute, its derivatives by x, y and z within the cell. */
  derivatives(attribute: string, at: readonly number[]): number[][] {
    if (this.dimension === 0) return this.interpolate(attribute, at).map(() => [0, 0, 0]);
    const tangents = this.tangents(at);
    const duals = multiply(invert(multiply(tangents, transpose(tangents))), tangents);
    return multiply(transpose(slopes((near) => this.interpolate(attribute, near), at)), duals);
  }

  /** The parametric coordinates of a position, by Newton's method. `undefined` if it finds none. */
  locate(position: readonly number[]): CellLocation | undefined {
    const missBy = (at: readonly number[]): number[] => minus(position, this.position(at));
    const starts = gridIn(this, this.order() + 1).map((at) => ({
      at,
      miss: Math.hypot(...missBy(at)),
    }));
    const nearest = starts.reduce((best, start) => (start.miss < best.miss ? start : best)).at;
    // A little way in, since a cell may be singular at a corner.
    let at = blend([nearest, this.parametricCenter()], [0.1]);
    for (let round = 0; round < 50; round++) {
      const step = leastSquares(this.tangents(at), missBy(at));
      const size = Math.sqrt(dot(step, step));
      at = at.map((x, axis) => x + step[axis] / Math.max(1, 2 * size));
      if (size < 1e-9)
        return {
          at,
          distance: Math.hypot(...missBy(at)),
          inside: this.parametricDistance(at) < 1e-9,
        };
    }
    return undefined;
  }

  /** The least and greatest x, then y, then z. Default: those of a fine grid of samples. */
  bounds(): Bounds {
    const samples = gridIn(this, 4 * this.order()).map((at) => this.position(at) as Vec3);
    return samples.reduce(boundsMath.include, emptyBounds);
  }

  /** Where the line from `from` to `to` first meets the cell's surface, or comes within `tolerance` of a curve or vertex. */
  intersectLine(
    from: readonly number[],
    to: readonly number[],
    tolerance = 1e-9,
  ): LineHit | undefined {
    if (this.dimension < 3) return intersectLine(this, from, to, tolerance);
    const hits = boundariesOf(this.shape).flatMap((corners) => {
      const face = new Boundary(this, corners);
      const hit = face.intersectLine(from, to, tolerance);
      return hit ? { ...hit, at: face.inParent(hit.at) } : [];
    });
    return hits.sort((a, b) => a.t - b.t).at(0);
  }
}

/** A corner, an edge or a face of a cell. */
class Boundary extends GenericCell {
  readonly id: number;
  readonly shape: Shape;
  readonly cornerIds: readonly number[];
  private readonly places: readonly number[][];

  constructor(
    private readonly parent: GenericCell,
    corners: readonly number[],
  ) {
    super();
    this.id = parent.id;
    this.shape = [Shape.vertex, Shape.line, Shape.triangle, Shape.quad][corners.length - 1];
    this.cornerIds = corners.map((corner) => parent.cornerIds[corner]);
    this.places = corners.map((corner) => parent.parametricCorners()[corner]);
  }

  inParent(at: readonly number[]): number[] {
    return blend(this.places, at);
  }

  order(attribute?: string): number {
    return this.parent.order(attribute);
  }

  position(at: readonly number[]): number[] {
    return this.parent.position(this.inParent(at));
  }

  interpolate(attribute: string, at: readonly number[]): number[] {
    return this.parent.interpolate(attribute, this.inParent(at));
  }
}
