import { existsSync, readFileSync } from 'node:fs';
import { type DataSet } from 'meshwright';
import { arraysOfCells } from '@meshwright/cells/internal';
import { memoriesOf } from '@meshwright/arrays/internal';

/** The bytes in the arrays of some data sets, counting those that they share once. */
export function bytesIn(...sets: DataSet[]): number {
  const arrays = sets.flatMap(({ points, cells, fields }) => [
    points,
    ...arraysOfCells(cells),
    ...fields.map(({ values }) => values),
  ]);
  return [...new Set(arrays.flatMap(memoriesOf))].reduce(
    (sum, { length, type }) => sum + length * type.bytes,
    0,
  );
}

/** The most that this process has had resident so far. */
export function peakResident(): number {
  // On Linux, the figure of getrusage starts from that of the parent process.
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}
