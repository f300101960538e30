import { cellAt } from '@meshwright/cells';
import { appendPartitions } from '@meshwright/dataset';
import { expect, test } from 'vitest';
import { gyroid, gyroidDomains } from '../src/index.js';

test('the field follows its formula in every domain', async () => {
  const data = await gyroidDomains({ dimensions: 8, blocks: 2, periods: 1 });
  expect([data.partitions.length, data.cellCount]).toEqual([8, 7 ** 3]);
  const { points, fields } = appendPartitions(data);
  [...points].forEach(([x, y, z], n) => {
    const { sin, cos } = Math;
    expect(fields[0].values.get(n)).toBeCloseTo(
      sin(x) * cos(y) + sin(y) * cos(z) + sin(z) * cos(x),
      5,
    );
  });
});

test('the tetrahedra are right-handed, fill the cube, and meet face to face', async () => {
  const { cells, points } = await gyroid({ dimensions: 4, periods: 1, cells: 'tetrahedra' });
  const faces = new Map();
  let total = 0;
  for (let n = 0; n < cells.cellCount; n++) {
    const { pointIds } = cellAt(cells, n);
    const [a, b, c] = pointIds
      .slice(1)
      .map((id) => points.get(id).map((x, axis) => x - points.get(pointIds[0])[axis]));
    const volume =
      [0, 1, 2].reduce(
        (sum, i) =>
          sum + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
        0,
      ) / 6;
    expect(volume).toBeGreaterThan(0);
    total += volume;
    for (const left of pointIds) {
      const face = String(pointIds.filter((id) => id !== left).sort());
      faces.set(face, (faces.get(face) ?? 0) + 1);
    }
  }
  expect(total).toBeCloseTo((2 * Math.PI) ** 3, 3);
  expect([...faces.values()].filter((count) => count === 1)).toHaveLength(6 * 9 * 2);
});

test('an unknown option is named', async () => {
  await expect(gyroid({ perods: 4 })).rejects.toThrow(
    'gyroid has no option "perods". Did you mean "periods"?',
  );
});
