import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import {
  cellField,
  PartitionedDataSet,
  pointField,
  uniformGrid,
  write,
  wrapArray,
} from 'meshwright';
import { openViewer } from './viewer.js';

/**
 * The unit cube in two domains of 2 × 4 × 4 cells, with the point fields `heat` = x + 2y + 4z and
 * `swirl` = (0.5 − y, x − 0.5, 0), and the cell field `layer`.
 */
export function cube(heatName = 'Temperature') {
  return new PartitionedDataSet(
    [0, 0.5].map((x) => {
      const grid = uniformGrid({
        dimensions: [3, 5, 5],
        origin: [x, 0, 0],
        spacing: [0.25, 0.25, 0.25],
      });
      const points = [...grid.points];
      const swirl = Float32Array.from(points.flatMap(([x, y]) => [0.5 - y, x - 0.5, 0]));
      const fields = [
        pointField(
          'heat',
          points.map(([x, y, z]) => x + 2 * y + 4 * z),
          { displayName: heatName },
        ),
        pointField('swirl', wrapArray(swirl, 3)),
        cellField(
          'layer',
          Array.from({ length: 32 }, (_, cell) => cell >> 3),
        ),
      ];
      return grid.with({ fields });
    }),
  );
}

/** The viewer with the cube open, and the folder that holds `cube.root`. */
export async function viewCube(context, site = {}) {
  const data = temporaryFolder();
  await write(cube(), join(data, 'cube.root'));
  return { data, ...(await openViewer(context, '?file=data/cube.root', { data, ...site })) };
}
