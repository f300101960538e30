import { axesOf, uniformLayoutOf } from '@meshwright/arrays';
import type { DataSet } from '@meshwright/dataset';
import { isPolyData } from './to-poly-data.js';

/** VTK's five kinds of data set, by the extensions of their XML files. */
export type DataSetKind = 'vti' | 'vtr' | 'vts' | 'vtp' | 'vtu';

/** The most particular kind that holds `data` as it is. */
export function naturalKind({ cells, points }: DataSet): DataSetKind {
  if (cells.kind !== 'structured') return isPolyData(cells) ? 'vtp' : 'vtu';
  if (!axesOf(points)?.every((axis, a) => axis.length === cells.dimensions[a])) return 'vts';
  return uniformLayoutOf(points) ? 'vti' : 'vtr';
}
