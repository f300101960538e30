import vtkCellArray from '@kitware/vtk.js/Common/Core/CellArray.js';
import vtkPoints from '@kitware/vtk.js/Common/Core/Points.js';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import {
  CellArray,
  cellDimension,
  type CellSet,
  fromCountPrefixed,
  type Shape,
  toCellSet,
} from '@meshwright/cells';
import { type AnyDataSet, DataSet, appendPartitions } from '@meshwright/dataset';
import { cellMarks } from '@meshwright/dataset/internal';
import {
  POLY_KINDS,
  type PolyList,
  shapeOf,
  toPolyData as sortIntoLists,
} from '@meshwright/io-vtk/internal';
import { DataError } from '@meshwright/types';
import { handleOn, partsOf } from './arrays.js';
import { checkClass, checkDataSet } from './checks.js';
import { addFields, fieldsOf } from './fields.js';
import type { VtkArray, VtkPointSet } from './inherited.js';
import { isJoined } from './levels.js';
import { log } from './log.js';

/** What vtk.js calls each list in the names of its methods. */
const LISTS = { vertices: 'Verts', lines: 'Lines', polygons: 'Polys', strips: 'Strips' } as const;

/** Each cell's number of points, then its ids. */
function cellArrayOf({ offsets, connectivity }: PolyList): vtkCellArray {
  const [starts, ids] = [offsets.toTypedArray(), connectivity.toTypedArray()];
  const values = new Uint32Array(starts.length - 1 + ids.length);
  for (let cell = 1, at = 0; cell < starts.length; cell++) {
    values[at++] = starts[cell] - starts[cell - 1];
    for (let entry = starts[cell - 1]; entry < starts[cell]; entry++) values[at++] = ids[entry];
  }
  const cells = vtkCellArray.newInstance();
  cells.setData(values);
  return cells;
}

/**
 * A data set with no solids as vtk.js poly data. Points and fields are shared where they are
 * interleaved. Partitions are appended, and cells are sorted into poly data's four lists. Ghost,
 * hidden and covered cells are left out, since vtk.js would draw them.
 *
 * @example
 * mapper.setInputData(toPolyData(await externalFaces(mesh)));
 */
export function toPolyData(data: AnyDataSet): vtkPolyData {
  checkDataSet('toPolyData', data);
  const whole = data.kind === 'data-set' ? data : appendPartitions(data);
  if (cellDimension(whole.cells) === 3)
    throw new DataError('Poly data cannot hold 3-D cells. Take their externalFaces first.');
  const target = { path: 'toPolyData', warn: (message: string) => log.warning(message) };
  const { lists, fields } = sortIntoLists(whole, target, cellMarks(whole, isJoined(data)));
  const polyData = vtkPolyData.newInstance();
  (polyData as unknown as VtkPointSet).setPoints(
    vtkPoints.newInstance(partsOf(whole.points, 'the points')),
  );
  for (const kind of POLY_KINDS)
    if (lists[kind]) polyData[`set${LISTS[kind]}`](cellArrayOf(lists[kind]));
  addFields(polyData, fields);
  return polyData;
}

function cellsOf(polyData: vtkPolyData, pointCount: number): CellSet {
  const all = new CellArray();
  const shapes: Shape[] = [];
  for (const kind of POLY_KINDS) {
    const array = polyData[`get${LISTS[kind]}`]() as VtkArray;
    const list = fromCountPrefixed(array.getData() as Uint32Array);
    for (const cursor = list.cursor(); cursor.next();) shapes.push(shapeOf(kind, cursor.size));
    all.append(list);
  }
  return toCellSet(all, { shapes, pointCount });
}

/**
 * vtk.js poly data as a data set that shares its points and arrays. Cells keep their numbers:
 * vertices, then lines, polygons and strips.
 *
 * @example
 * const cone = fromPolyData(vtkConeSource.newInstance().getOutputData());
 */
export function fromPolyData(polyData: vtkPolyData): DataSet {
  checkClass('fromPolyData', polyData, 'vtkPolyData');
  const points = handleOn((polyData as unknown as VtkPointSet).getPoints());
  const cells = cellsOf(polyData, points.length);
  return new DataSet({ cells, points, fields: fieldsOf(polyData) });
}
