import type { DataSet, Field } from '@meshwright/dataset';
import { marksGhosts } from '@meshwright/dataset/internal';
import { holdsMarks } from '../ghosts/marks.js';
import { isGeometry } from '../high-order/low-orders.js';

/** Whether `field` gives high-order cells their shape, as MFEM's geometry or one of VTK's arrays. */
export function shapesCells(field: Field, data: DataSet): boolean {
  return isGeometry(field, data) || ['HigherOrderDegrees', 'RationalWeights'].includes(field.name);
}

/** Whether a field describes the mesh itself, and so means nothing on another. */
export function isStructural(field: Field, data: DataSet): boolean {
  return marksGhosts(field) || holdsMarks(field) || shapesCells(field, data);
}
