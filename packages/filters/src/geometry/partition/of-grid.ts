import type { StructuredCells } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import { cellMarks } from '@meshwright/dataset/internal';
import type { FilterContext } from '@meshwright/engine';
import { completeMesh, subgrid } from '@meshwright/engine/internal';
import { partsOfBlock } from './bisection.js';
import { withGhostsMarked } from './ghost-marks.js';

/** The first cell around a point that has no mark. Its block counts the point. */
function firstCellAt(
  point: readonly number[],
  sizes: readonly number[],
  marks?: Uint8Array,
): number[] {
  const around = (corner: number): number[] =>
    point.map((index, axis) =>
      Math.max(0, Math.min(index - 1 + ((corner >> axis) & 1), sizes[axis] - 1)),
    );
  for (let corner = 0; marks && corner < 8; corner++) {
    const [i, j, k] = around(corner);
    if (!marks[i + sizes[0] * (j + sizes[1] * k)]) return [i, j, k];
  }
  return around(0);
}

/** A grid cut into `count` grids, each of which knows its place in the whole. */
export async function partsOfGrid(
  data: DataSet,
  count: number,
  ghostLayers: number,
  context: FilterContext,
): Promise<DataSet[]> {
  const grid = data.cells as StructuredCells;
  const sizes = grid.dimensions.map((size) => Math.max(size - 1, 1));
  const marks = ghostLayers > 0 ? cellMarks(data, false) : undefined;
  const parts: DataSet[] = [];
  for (const block of partsOfBlock({ low: [0, 0, 0], high: sizes }, count)) {
    const { low, high } = block ?? { low: [0, 0, 0], high: [0, 0, 0] };
    const firstIndex = low.map((index) => Math.max(index - ghostLayers, 0));
    const chosen = firstIndex.map((first, axis) => {
      const last = Math.min(high[axis] + ghostLayers, grid.dimensions[axis] - 1);
      return Array.from({ length: block ? last - first + 1 : 0 }, (_, n) => first + n);
    });
    const part = await completeMesh(
      data,
      await subgrid(grid, data.points, chosen, context),
      context,
    );

    const isOutside = (place: 'point' | 'cell') => {
      const lengths = chosen.map(({ length }) =>
        place === 'point' ? length : Math.max(length - 1, 1),
      );
      return (id: number): boolean => {
        const [i, j, k] = [
          id % lengths[0],
          Math.floor(id / lengths[0]) % lengths[1],
          Math.floor(id / (lengths[0] * lengths[1])),
        ];
        const at = [i, j, k].map((index, axis) => index + firstIndex[axis]);
        const cell = place === 'point' ? firstCellAt(at, sizes, marks) : at;
        return cell.some((index, axis) => index < low[axis] || index >= high[axis]);
      };
    };
    const marked =
      ghostLayers > 0
        ? await withGhostsMarked(part, { point: isOutside('point'), cell: isOutside('cell') })
        : part;
    parts.push(marked.with({ ties: { firstIndex } }));
  }
  return parts;
}
