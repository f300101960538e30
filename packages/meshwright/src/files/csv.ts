import { toExplicitCells } from '@meshwright/cells';
import {
  type DataSet,
  type Field,
  fieldText,
  appendPartitions,
  pointField,
} from '@meshwright/dataset';
import { cellMarks, pointMarks } from '@meshwright/dataset/internal';
import { encodeText } from '@meshwright/io/internal';
import { logger } from '@meshwright/log';
import type { FormatWriter } from './format.js';

const log = logger('files');

interface Column {
  readonly heading: string;
  readonly length: number;
  at(row: number): string;
}

function quoted(text: string): string {
  return /[",\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Few digits that read back as the same float32. */
function shortFloat32(value: number): string {
  const close = [6, 7, 8].map((digits) => Number(value.toPrecision(digits)));
  return String(close.find((each) => Math.fround(each) === value) ?? Number(value.toPrecision(9)));
}

function columnsOf(field: Field): Column[] {
  const { name, values, strings, componentNames } = field;
  const { length, type } = values;
  const entries = strings ? fieldText(field).map(quoted) : values.toTypedArray();
  const show = type.scalar.name === 'float32' && !strings ? shortFloat32 : String;
  return Array.from({ length: type.width }, (_, c) => ({
    heading: quoted(type.width === 1 ? name : `${name}:${componentNames?.[c] ?? c}`),
    length,
    at: (row) => show(entries[row * type.width + c] as number),
  }));
}

/** The points that count, unless all do: those that are not marked, nor only in cells that are. */
function countedPoints(data: DataSet): number[] | undefined {
  const [ofPoints, ofCells] = [pointMarks(data), cellMarks(data, false)];
  if (!ofPoints && !ofCells) return undefined;
  const [inReal, inMarked] = [new Uint8Array(data.pointCount), new Uint8Array(data.pointCount)];
  if (ofCells) {
    const cells = toExplicitCells(data.cells);
    const [offsets, ids] = [cells.offsets.toTypedArray(), cells.connectivity.toTypedArray()];
    ofCells.forEach((mark, cell) => {
      for (let at = offsets[cell]; at < offsets[cell + 1]; at++)
        (mark ? inMarked : inReal)[ids[at]] = 1;
    });
  }
  return [...inReal.keys()].filter((id) => !ofPoints?.[id] && inReal[id] >= inMarked[id]);
}

function tableOf(data: DataSet, path: string): Column[] {
  const having = (association: string): Field[] =>
    data.fields.filter((field) => field.association === association);
  const isMesh = data.pointCount > 0 || having('whole').length === 0 || having('point').length > 0;
  if (!isMesh) return having('whole').flatMap(columnsOf);
  if (having('cell').length > 0)
    log.warning(`${path}: Cell fields are left out, as each row is a point.`);
  const coordinates = columnsOf(pointField('', data.points));
  const axes = data.coordinateSystem.axes.map((heading, c) => ({ ...coordinates[c], heading }));
  const columns = [...axes, ...having('point').flatMap(columnsOf)];
  const ids = countedPoints(data);
  if (!ids) return columns;
  return columns.map((column) => ({
    ...column,
    length: ids.length,
    at: (row) => column.at(ids[row]),
  }));
}

function* lines(columns: readonly Column[]): Iterable<string> {
  const rows = Math.max(...columns.map(({ length }) => length));
  yield `${columns.map(({ heading }) => heading).join()}\n`;
  for (let row = 0; row < rows; row++)
    yield `${columns.map((column) => (row < column.length ? column.at(row) : '')).join()}\n`;
}

/**
 * Writes a row for each point that counts, with its coordinates and point fields. Data with no points, such as
 * a histogram, gives a column for each `whole` field.
 */
export const writeCsv: FormatWriter = function* (data, path) {
  yield { path, content: encodeText(lines(tableOf(appendPartitions(data), path))) };
};
