// What a result holds, whatever its partitions and their numbering.
import { expect } from 'vitest';
import { cellAt } from '../../src/index.js';

const numbersAt = ({ values }, id) => [values.get(id)].flat().map(Number);
const isCompared = ({ name }) => !['vtkGhostType', 'ids'].includes(name);
const byName = (a, b) => a.name.localeCompare(b.name);
const along = ([x, y, z]) => 0.83 * x + 0.5137 * y + 0.2719 * z;

/** A row of numbers for each cell that is no ghost: its points in order of place, and all values. */
function rowsOf(data) {
  const [ofPoints, ofCells] = ['point', 'cell'].map((place) =>
    data.fields.filter((field) => field.association === place && isCompared(field)).sort(byName),
  );
  const ghosts = data.field('vtkGhostType', 'cell')?.values;
  const points = [...data.points].map((at, id) => [
    ...at,
    ...ofPoints.flatMap((field) => numbersAt(field, id)),
  ]);
  const rows = [];
  for (let id = 0; id < data.cellCount; id++) {
    if (ghosts?.get(id)) continue;
    const corners = cellAt(data.cells, id).pointIds.map((point) => points[point]);
    corners.sort((a, b) => along(a) - along(b));
    const key =
      corners.reduce((sum, at, n) => sum + along(at) * (1 + 0.01 * n), 0) / corners.length;
    rows.push([key, ...corners.flat(), ...ofCells.flatMap((field) => numbersAt(field, id))]);
  }
  return rows;
}

export function contentOf({ partitions }) {
  const tables = partitions
    .slice(0, 1)
    .flatMap(({ fields }) =>
      fields.filter(({ association }) => association === 'whole').sort(byName),
    )
    .map(({ values }) => [0, ...[...values].flat()]);
  return [...tables, ...partitions.flatMap(rowsOf).sort((a, b) => a[0] - b[0])];
}

const isNear = (a, b) => Object.is(a, b) || Math.abs(a - b) <= 1e-6 * (1 + Math.abs(b));
const areNear = (a, b) => a.length === b.length && a.every((x, n) => isNear(x, b[n]));

/** Normals are in single precision, and so the tolerance is that of those. */
export function expectSameContent(found, expected, label) {
  expect(found.length, `${label}: the number of cells`).toBe(expected.length);
  const isTaken = found.map(() => false);
  const unmatched = expected.find((row, n) => {
    // Cells in one place may come in any order.
    let at = n;
    while (at > 0 && isNear(found[at - 1][0], row[0])) at--;
    for (; at < found.length && (at <= n || isNear(found[at][0], row[0])); at++)
      if (!isTaken[at] && areNear(found[at], row)) return !(isTaken[at] = true);
    return true;
  });
  if (unmatched) expect(found[expected.indexOf(unmatched)], label).toEqual(unmatched);
}
