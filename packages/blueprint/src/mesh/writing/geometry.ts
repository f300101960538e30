import {
  type ArrayHandle,
  arrayRange,
  axesOf,
  componentArray,
  uniformLayoutOf,
} from '@meshwright/arrays';
import type { StructuredCells } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import type { Entries, TreeLiteral } from '../../tree/tree-from.js';
import { AXES, LOGICAL_AXES } from '../vocabulary.js';
import { writeElements, type WrittenElements } from './elements.js';

/** A data set's points and cells as the entries of a coordset and a topology. */
export interface Geometry extends Omit<WrittenElements, 'entries'> {
  readonly coordset: Entries & { readonly type: string };
  readonly topology: Entries & { readonly type: string };
}

function byName(names: readonly string[], value: (axis: number) => TreeLiteral): Entries {
  return Object.fromEntries(names.map((name, axis) => [name, value(axis)]));
}

/** Whether any coordinate after the first `count` is other than 0. */
function reachesBeyond(points: ArrayHandle, count: number): boolean {
  return [0, 1, 2].slice(count).some((axis) => {
    const { min, max } = arrayRange(axesOf(points)?.[axis] ?? componentArray(points, axis));
    return min < 0 || max > 0;
  });
}

/** The data set's own axes, and as many more as its points have moved along. */
function axesInUse({ points, coordinateSystem: { kind, axes } }: DataSet): string[] {
  const known = axes.every((axis) => AXES[kind].includes(axis)) ? axes : [];
  let count = Math.max(axes.length, 1);
  while (reachesBeyond(points, count)) count++;
  return [...new Set([...known, ...AXES[kind]])].slice(0, count);
}

/**
 * A uniform or rectilinear coordset, if one can hold the points. It has as many axes as its cells
 * have dimensions, so it cannot hold a plane that stands upright or lies away from 0.
 */
function writeImplicit(
  points: ArrayHandle,
  { dimensions, extents }: StructuredCells,
  allAxes: readonly string[],
): Geometry | undefined {
  const lines = axesOf(points);
  const fits =
    lines?.every((line, axis) => line.length === dimensions[axis]) &&
    extents.every((count, axis) => count === dimensions[axis]) &&
    !reachesBeyond(points, extents.length);
  if (!lines || !fits || allAxes.length < extents.length) return undefined;

  const axes = allAxes.slice(0, extents.length);
  const layout = uniformLayoutOf(points);
  if (!layout) {
    const values = byName(axes, (axis) => lines[axis].toTypedArray());
    return { coordset: { type: 'rectilinear', values }, topology: { type: 'rectilinear' } };
  }
  const coordset = {
    type: 'uniform',
    dims: byName(LOGICAL_AXES.slice(0, axes.length), (axis) => dimensions[axis]),
    origin: byName(axes, (axis) => Float64Array.of(layout.origin[axis])),
    spacing: byName(
      axes.map((name) => `d${name}`),
      (axis) => Float64Array.of(layout.spacing[axis]),
    ),
  };
  return { coordset, topology: { type: 'uniform' } };
}

export function writeGeometry(data: DataSet, warn: (message: string) => void): Geometry {
  const { cells, points } = data;
  const axes = axesInUse(data);
  const isGrid = cells.kind === 'structured' && cells.pointCount > 1;
  const implicit = isGrid && writeImplicit(points, cells, axes);
  if (implicit) return implicit;

  const values = byName(axes, (axis) => componentArray(points, axis).toTypedArray());
  const coordset = { type: 'explicit', values };
  if (isGrid) {
    const { extents } = cells;
    const dims = byName(LOGICAL_AXES.slice(0, extents.length), (axis) => extents[axis] - 1);
    return { coordset, topology: { type: 'structured', elements: { dims } } };
  }
  const { entries, ...origins } = writeElements(data, warn);
  return { coordset, topology: { type: 'unstructured', ...entries }, ...origins };
}
