// Finding the cells around each point costs more than the average itself. So on a CPU, each thread
// owns a range of points instead, and goes through the cells in order, adding to those points only.
// A point's sum is then made in the order of its cells, just as through links, with no atomics.
import {
  allocateArray,
  type ArrayHandle,
  constantArray,
  countingArray,
  groupedArray,
} from '@meshwright/arrays';
import type { CellSet, ExplicitCells, ExtrudedCells, SingleShapeCells } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { Float64, Id, Id2, UInt8 } from '@meshwright/types';
import {
  AnyValue,
  AnyVec,
  cellsIn,
  constant,
  fieldIn,
  floatLike,
  like,
  literal,
  mapField,
  visitPoints,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import { asFloats, zeros } from './derived.js';

/** A thread passes over a run of this many cells at once if none of their points is its own. */
const RUN = 1024;

const averageLinked = visitPoints({
  name: 'averageLinkedCells',
  args: { values: cellsIn(AnyValue), weights: cellsIn(Float64) },
  returns: floatLike('values'),
  body: ({ values, weights, cellCount }) => {
    let [sum, total] = [0, 0];
    for (let n = 0; n < cellCount; n++) {
      if (weights[n] === 0) continue;
      sum += weights[n] * values[n];
      total += weights[n];
    }
    return total > 0 ? sum / total : 0;
  },
});

const spanOfRun = mapField({
  name: 'spanOfRun',
  args: { offsets: wholeIn(Id), ids: wholeIn(Id) },
  returns: Id2,
  uses: { RUN },
  body: ({ offsets, ids, index }, { RUN }) => {
    let [lowest, highest] = [0x7fffffff, -1];
    const end = offsets.get(Math.min((index + 1) * RUN, offsets.length - 1));
    for (let at = offsets.get(index * RUN); at < end; at++) {
      const id = ids.get(at);
      if (id < lowest) lowest = id;
      if (id > highest) highest = id;
    }
    return [lowest, highest];
  },
});

/** `sums` has each point's components and then its total weight. A `size` of 0 says that cells differ. */
const addToOwnPoints = mapField({
  name: 'addToOwnPoints',
  args: {
    size: literal(Id),
    offsets: wholeIn(Id),
    ids: wholeIn(Id),
    spans: wholeIn(Id2),
    share: constant(Id),
    values: wholeIn(AnyVec),
    weights: wholeIn(Float64),
    sums: wholeOut(Float64),
  },
  uses: { RUN },
  body: ({ size, offsets, ids, spans, share, values, weights, sums, index }, { RUN }) => {
    const [low, high] = [index * share, (index + 1) * share];
    for (let run = 0; run < spans.length; run++) {
      const [lowest, highest] = spans.get(run);
      if (highest < low || lowest >= high) continue;
      const end = Math.min((run + 1) * RUN, values.length);
      for (let cell = run * RUN; cell < end; cell++) {
        const [value, weight] = [values.get(cell), weights.get(cell)];
        if (weight === 0) continue;
        const start = size > 0 ? cell * size : offsets.get(cell);
        const count = size > 0 ? size : offsets.get(cell + 1) - start;
        for (let n = 0; n < count; n++) {
          const id = ids.get(start + n);
          if (id < low || id >= high) continue;
          const row = id * (value.length + 1);
          for (let c = 0; c < value.length; c++)
            sums.set(row + c, sums.get(row + c) + weight * value[c]);
          sums.set(row + value.length, sums.get(row + value.length) + weight);
        }
      }
    }
  },
});

const divideSums = mapField({
  name: 'divideSums',
  args: { sums: fieldIn(AnyVec), zero: fieldIn(AnyVec) },
  returns: like('zero'),
  body: ({ sums, zero }) => {
    const [mean, total] = [[...zero], sums[zero.length]];
    if (total > 0) for (let c = 0; c < mean.length; c++) mean[c] = sums[c] / total;
    return mean;
  },
});

async function averageByOwners(
  cells: SingleShapeCells | ExtrudedCells | ExplicitCells,
  values: ArrayHandle,
  weights: ArrayHandle,
  owners: number,
  { invoke }: FilterContext,
): Promise<ArrayHandle> {
  const { cellCount, pointCount, connectivity: ids } = cells;
  const size = cells.kind === 'explicit' ? 0 : cells.pointsPerCell;
  const offsets =
    cells.kind === 'explicit' ? cells.offsets : countingArray(Id, 0, size, cellCount + 1);
  const runs = Math.ceil(cellCount / RUN);
  const spans =
    owners > 1
      ? await invoke(spanOfRun, { offsets, ids }, { count: runs, coarse: true })
      : constantArray(Id2, [0, pointCount], runs);

  const row = values.type.width + 1;
  const [sums, share] = [allocateArray(Float64, row * pointCount), Math.ceil(pointCount / owners)];
  await invoke(
    addToOwnPoints,
    { size, offsets, ids, spans, share, values, weights, sums },
    { count: owners, coarse: true },
  );
  return invoke(divideSums, {
    sums: groupedArray(sums, row),
    zero: zeros(values.type, pointCount),
  });
}

/** For each point, the weighted mean of `values` in the cells that use it, or 0 if none has weight. */
export function pointMeans(
  cells: CellSet,
  values: ArrayHandle,
  context: FilterContext,
  weights: ArrayHandle = constantArray(UInt8, 1, cells.cellCount),
): Promise<ArrayHandle> {
  const { threads } = context.device;
  if (threads === undefined || !('connectivity' in cells))
    return context.invoke(averageLinked, { cells, values: asFloats(values), weights });
  const owners = Math.max(1, Math.min(threads, Math.floor(cells.cellCount / (4 * RUN))));
  return averageByOwners(cells, asFloats(values), weights, owners, context);
}
