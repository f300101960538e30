import { castArray, indexArray } from '@meshwright/arrays';
import { Shape } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import { decompose } from '@meshwright/io-gltf/internal';
import { Float64 } from '@meshwright/types';
import type { DrawablePrimitives } from './drawable.js';

const SIMPLICES: readonly Shape[] = [Shape.vertex, Shape.line, Shape.triangle];

function allFinite(numbers: Float32Array): boolean {
  for (let at = 0; at < numbers.length; at++) if (!Number.isFinite(numbers[at])) return false;
  return true;
}

/** A surface's points, segments and triangles. Cells that are those already lend their array. */
export function primitivesOf(surface: DataSet, positions: Float32Array): DrawablePrimitives[] {
  const { cells, cellCount, points } = surface;
  const areSimplices = cells.kind === 'single-shape' && SIMPLICES.includes(cells.shape);
  if (areSimplices && cellCount > 0 && allFinite(positions)) {
    const { buffer, byteOffset, length } = cells.connectivity.toTypedArray();
    return SIMPLICES.map((shape) => ({
      indices:
        shape === cells.shape ? new Uint32Array(buffer, byteOffset, length) : new Uint32Array(),
      pieces: indexArray(shape === cells.shape ? cellCount : 0).toTypedArray(),
    }));
  }
  const doubles = castArray(points, Float64).toTypedArray();
  return decompose(surface, doubles).byDimension.map(({ corners, cells }) => ({
    indices: new Uint32Array(corners),
    pieces: new Int32Array(cells),
  }));
}
