import {
  type AnyDataSet,
  type DataSet,
  type Field,
  fieldText,
  appendPartitions,
  partitionsOf,
  pointField,
  toHost,
} from '@meshwright/dataset';
import { marksGhosts, wholeOf } from '@meshwright/dataset/internal';
import { encodeText } from '@meshwright/io/internal';
import { logger } from '@meshwright/log';
import type { FormatWriter } from './format.js';

const log = logger('files');

/** The field that is 1 at each point which gets no row. */
const SKIPPED = '\0skipped';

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

/** `data`, with the field {@link SKIPPED} if it may have points that do not count. */
async function withSkipped(data: AnyDataSet, signal?: AbortSignal): Promise<AnyDataSet> {
  const partitions = partitionsOf(data).filter(({ pointCount }) => pointCount > 0);
  const hasSeams = partitions.length > 1 && wholeOf(data).seams !== undefined;
  const isMarked = ({ fields, ties }: DataSet): boolean =>
    !!ties?.pieces || fields.some(marksGhosts);
  if (!hasSeams && !partitions.some(isMarked)) return data;
  const { defineFilter, ghostFlags } = await import('@meshwright/engine');
  const markSkipped = defineFilter({
    name: 'markSkipped',
    description: 'Marks the points that get no row in a table.',
    options: {},
    owners: true,
    keepsGrids: true,
    execute: async (part, _, context) =>
      part.withField(pointField(SKIPPED, await ghostFlags(part, 'point', context))),
  });
  return toHost(await markSkipped(data, { signal }));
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
  const columns = [
    ...axes,
    ...having('point')
      .filter(({ name }) => name !== SKIPPED)
      .flatMap(columnsOf),
  ];
  const skipped = data.field(SKIPPED)?.values.toTypedArray();
  if (!skipped) return columns;
  const ids = [...skipped.keys()].filter((id) => !skipped[id]);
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
export const writeCsv: FormatWriter = async function* (data, path, { signal }) {
  const whole = appendPartitions(await withSkipped(data, signal));
  yield { path, content: encodeText(lines(tableOf(whole, path))) };
};
