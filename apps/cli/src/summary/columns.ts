import { type AnyDataSet, type Field, partitionsOf } from '@meshwright/dataset';
import { flatten } from '@meshwright/types/internal';
import { rounded, table } from '../terminal/text.js';

/** The columns of `data`, if it is no mesh but a table, as from `histogram`. */
export function columnsOf(data: AnyDataSet): readonly Field[] | undefined {
  const [first, ...others] = partitionsOf(data);
  if (!first || others.length > 0 || data.pointCount > 0 || first.fields.length === 0)
    return undefined;
  const isColumn = ({ association, strings }: Field): boolean =>
    association === 'whole' && !strings;
  return first.fields.every(isColumn) ? first.fields : undefined;
}

/** The components of one value, to ten digits. */
function shown(value: unknown): string {
  const numbers = flatten(value).map(Number);
  return numbers.map((x) => rounded(x, 10)).join(', ');
}

/** A table as lines for people. One that is wide, or has one row, is turned on its side. */
export function describeColumns(columns: readonly Field[]): string[] {
  const lines = columns.map(({ name, values }) => [name, ...Array.from(values, shown)]);
  const rows = Math.max(...lines.map(({ length }) => length));
  if (columns.length > 3 || rows <= 2) return table(lines);
  return table(Array.from({ length: rows }, (_, row) => lines.map((line) => line[row] ?? '')));
}

/** What `run --json` prints for a table: each column's values by its name. */
export function columnsAsJson(columns: readonly Field[]): string[] {
  const numeric = (_: string, value: unknown): unknown =>
    typeof value === 'bigint' ? Number(value) : value;
  const entries = columns.map(({ name, values }, n) => {
    const comma = n + 1 < columns.length ? ',' : '';
    return `  ${JSON.stringify(name)}: ${JSON.stringify([...values], numeric)}${comma}`;
  });
  return ['{', ...entries, '}'];
}
