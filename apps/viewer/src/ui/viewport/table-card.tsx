import type { JSX } from 'preact';
import { formatCount, formatNumber } from '../../numbers.js';
import type { Table } from '../../protocol.js';

const textOf = (numbers: readonly number[]): string =>
  numbers.map((x) => formatNumber(x, 8)).join(', ');

/** The result of a reduction. One with more columns than rows is turned on its side. */
export function TableCard({ table: { columns, rows, rowCount } }: { table: Table }): JSX.Element {
  const isTurned = rowCount < columns.length;
  return (
    <section class="card table" aria-label="Table" tabIndex={0}>
      <table>
        {!isTurned && (
          <thead>
            <tr>
              {columns.map((name) => (
                <th scope="col">{name}</th>
              ))}
            </tr>
          </thead>
        )}
        <tbody>
          {isTurned
            ? columns.map((name, column) => (
                <tr>
                  <th scope="row">{name}</th>
                  {rows.map((row) => (
                    <td>{textOf(row[column])}</td>
                  ))}
                </tr>
              ))
            : rows.map((row) => (
                <tr>
                  {row.map((cell) => (
                    <td>{textOf(cell)}</td>
                  ))}
                </tr>
              ))}
        </tbody>
      </table>
      {rowCount > rows.length && (
        <p class="hint">Export it to see all {formatCount(rowCount, 'row')}.</p>
      )}
    </section>
  );
}
