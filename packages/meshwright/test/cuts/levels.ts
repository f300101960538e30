// Levels of refinement in the unit cube, of which the coarsest has four cells a side.
import { PartitionedDataSet, uniformGrid } from '../../src/index.js';

function windowOf([level, low, high], [otherLevel, ...other], domainId) {
  const [from, to] = other.map((corner) => corner.map((i) => i * 2 ** (level - otherLevel)));
  const first = low.map((i, axis) => Math.max(i, from[axis]));
  const dimensions = high.map((i, axis) => Math.min(i, to[axis]) - first[axis]);
  if (Math.abs(level - otherLevel) !== 1 || dimensions.some((size) => size <= 0)) return [];
  const origin = first.map((i, axis) => i - low[axis]);
  const relation = otherLevel > level ? 'child' : 'parent';
  return { name: `w${domainId}`, domainId, relation, origin, dimensions, ratio: [2, 2, 2] };
}

/** Each patch is its level, and the low and high corners of its cells in that level's indices. */
export function levelsOf(patches) {
  const grids = patches.map((patch, id) => {
    const [level, low, high] = patch;
    const step = 1 / 2 ** (level + 2);
    const windows = patches.flatMap((other, n) => windowOf(patch, other, n));
    return uniformGrid({
      dimensions: high.map((i, axis) => i - low[axis] + 1),
      origin: low.map((i) => i * step),
      spacing: [step, step, step],
    }).with({
      ties: { id, nesting: [{ name: 'n', topology: 't', association: 'cell', windows }] },
    });
  });
  return new PartitionedDataSet(grids, { seams: 'join' });
}
