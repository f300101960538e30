import {
  allocateTypedArray,
  type ArrayHandle,
  castArray,
  isArrayHandle,
  wrapArray,
} from '@meshwright/arrays';
import {
  DataError,
  Id,
  type ScalarType,
  type TypedArray,
  UInt8,
  type Vec3,
} from '@meshwright/types';
import { isTypedArray } from '@meshwright/types/internal';
import { Shape, shapeInfo } from '../shapes/shapes.js';
import type {
  ExplicitCells,
  PolyhedronFaces,
  SingleShapeCells,
  StructuredCells,
} from './cell-set.js';
import { checkFits } from './sizes.js';

/** Whole numbers. Handles and typed arrays are used in place; a plain array is copied. */
export type Integers = ArrayHandle | TypedArray | readonly number[];

/** `values` as `type`; or as floats if some do not fit, so that {@link checkCells} can name those. */
function typedCopy(values: readonly number[], type: ScalarType): TypedArray {
  const copy = allocateTypedArray(type, values.length) as Int32Array;
  const fit = values.every((value, at) => ((copy[at] = value), copy[at] === value));
  return fit ? copy : Float64Array.from(values);
}

export function integers<S extends ScalarType>(
  values: Integers,
  type: S,
  what: string,
): ArrayHandle<S> {
  const array: ArrayHandle = isArrayHandle(values)
    ? values
    : wrapArray(isTypedArray(values) ? values : typedCopy(values, type));
  if (array.type.kind !== 'scalar') {
    throw new DataError(`Expected single integers as ${what}, but found ${array.type.name}.`);
  }
  return castArray(array, type) as ArrayHandle<S>;
}

/** The cells of a grid with the given numbers of points along one, two or three axes. */
export function structuredCells(dimensions: readonly number[]): StructuredCells {
  if (dimensions?.length === undefined)
    throw new DataError('A grid needs its dimensions: one to three whole numbers.');
  const valid = dimensions.every((count) => Number.isInteger(count) && count >= 0);
  if (!valid || dimensions.length < 1 || dimensions.length > 3) {
    throw new DataError(
      `A grid's dimensions are one to three whole numbers, not [${dimensions.join(', ')}].`,
    );
  }
  const padded: Vec3 = [dimensions[0], dimensions[1] ?? 1, dimensions[2] ?? 1];
  const pointCount = padded[0] * padded[1] * padded[2];
  checkFits(pointCount, 'points');
  const extents = padded.filter((count) => count !== 1);
  return {
    kind: 'structured',
    dimensions: padded,
    extents,
    shape: [Shape.vertex, Shape.line, Shape.quad, Shape.hexahedron][extents.length],
    pointCount,
    cellCount: pointCount === 0 ? 0 : extents.reduce((cells, count) => cells * (count - 1), 1),
  };
}

/** The parts of a {@link SingleShapeCells}. */
export interface SingleShapeParts {
  readonly shape: Shape;
  readonly connectivity: Integers;
  readonly pointCount: number;
  /** Needed only for shapes with no fixed number of points. */
  readonly pointsPerCell?: number;
}

/** Cells that all have one shape. The ids are not looked at: see {@link checkCells}. */
export function singleShapeCells(parts: SingleShapeParts): SingleShapeCells {
  const { shape, pointCount } = parts;
  const info = shapeInfo(shape);
  if (!info)
    throw new DataError(`There is no cell shape with id ${shape}. Use one such as Shape.triangle.`);
  const pointsPerCell = parts.pointsPerCell ?? info.pointCount;
  if (!pointsPerCell || pointsPerCell !== (info.pointCount ?? pointsPerCell)) {
    throw new DataError(`Cells of shape ${info.name} cannot have pointsPerCell ${pointsPerCell}.`);
  }
  const connectivity = integers(parts.connectivity, Id, 'connectivity');
  const cellCount = connectivity.length / pointsPerCell;
  if (!Number.isInteger(cellCount)) {
    throw new DataError(
      `${connectivity.length} point ids do not make whole cells of ${pointsPerCell} points (${info.name}).`,
    );
  }
  return { kind: 'single-shape', shape, pointsPerCell, connectivity, pointCount, cellCount };
}

/** The parts of an {@link ExplicitCells}. */
export interface ExplicitParts {
  readonly shapes: Integers;
  /** One more than there are cells. */
  readonly offsets: Integers;
  readonly connectivity: Integers;
  readonly pointCount: number;
  readonly faces?: Readonly<Record<keyof PolyhedronFaces, Integers>>;
}

/** Cells of any shapes. The ids are not looked at: see {@link checkCells}. */
export function explicitCells({ pointCount, faces, ...parts }: ExplicitParts): ExplicitCells {
  const shapes = integers(parts.shapes, UInt8, 'shapes');
  for (const offsets of faces ? [parts.offsets, faces.cellOffsets] : [parts.offsets]) {
    if (offsets.length !== shapes.length + 1) {
      throw new DataError(
        `${shapes.length} cells need ${shapes.length + 1} offsets, not ${offsets.length}.`,
      );
    }
  }
  return {
    kind: 'explicit',
    shapes,
    offsets: integers(parts.offsets, Id, 'offsets'),
    connectivity: integers(parts.connectivity, Id, 'connectivity'),
    pointCount,
    cellCount: shapes.length,
    ...(faces && {
      faces: {
        cellOffsets: integers(faces.cellOffsets, Id, 'offsets'),
        faceIds: integers(faces.faceIds, Id, 'face ids'),
        offsets: integers(faces.offsets, Id, 'offsets'),
        connectivity: integers(faces.connectivity, Id, 'connectivity'),
      },
    }),
  };
}
