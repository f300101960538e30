// Regions that cross seams. Each partition numbers its own, and says which of them its lent cells are
// in. Joining those to the lenders' regions is all that is done for the mesh as a whole.
import { type ArrayHandle, castArray, indexArray } from '@meshwright/arrays';
import { Float64, type TypedArray } from '@meshwright/types';
import type { EqualGroups } from '@meshwright/worklet';
import type { Members } from '../contract/definition.js';
import type { Showing } from '../ghosts/showing.js';

/** The members that a filter finds in a partition, with their regions there. */
export type Found = Members & EqualGroups;

/** What one partition tells of its regions, as plain data. */
export interface RegionReport {
  readonly position: number;
  readonly count: number;
  /** Its regions that have a member which counts, in the order of the first such. */
  readonly order: Int32Array;
  /** For each region, the sums of those members' amounts. */
  readonly totals: Float64Array;
  /** Runs of its cells whose members are in the same regions: the first cell of each, and those. */
  readonly runs: {
    readonly cells: Int32Array;
    readonly starts: Int32Array;
    readonly regions: Int32Array;
  };
  /** For each member of a lent cell: the lender, its cell, which member of that, and the region here. */
  readonly links: Int32Array;
}

/** For each region of one partition, its number in the whole mesh, and the totals there. */
export type RegionTable = Pick<RegionReport, 'totals'> & { readonly numbers: Int32Array };

export async function reportOf(
  position: number,
  { loan, cellIds, data }: Showing,
  { groups, firsts, offsets, amounts }: Found,
): Promise<RegionReport> {
  const onHost = async (array: ArrayHandle): Promise<TypedArray> =>
    (await array.toHost()).toTypedArray();
  const regions = (await onHost(groups)) as Int32Array;
  const starts = offsets && ((await onHost(offsets)) as Int32Array);
  const values = amounts && ((await onHost(castArray(amounts, Float64))) as Float64Array);
  const startOf = (cell: number): number => (starts ? starts[cell] : cell);
  const [count, width, marks] = [firsts.length, amounts?.type.width ?? 0, loan.marks.cell];

  const [order, isMet, totals] = [
    [] as number[],
    new Uint8Array(count),
    new Float64Array(count * width),
  ];
  for (let cell = 0; cell < data.cellCount; cell++) {
    if (marks?.[cellIds ? cellIds[cell] : cell]) continue;
    for (let member = startOf(cell); member < startOf(cell + 1); member++) {
      const region = regions[member];
      if (!isMet[region]) isMet[region] = Math.sign(order.push(region));
      for (let c = 0; c < width; c++) totals[region * width + c] += values![member * width + c];
    }
  }

  const shownAs = cellIds && new Int32Array(loan.data.cellCount).fill(-1);
  cellIds?.forEach((id, cell) => (shownAs![id] = cell));
  function membersOf(id: number): Int32Array {
    const cell = shownAs ? shownAs[id] : id;
    return cell < 0 ? new Int32Array() : regions.subarray(startOf(cell), startOf(cell + 1));
  }
  const all = indexArray(loan.data.cellCount);
  const own = (loan.cropped?.(all, 'cell') ?? all).toTypedArray() as Int32Array;
  const runs = { cells: [] as number[], starts: [0], regions: [] as number[] };
  let last: Int32Array | undefined;
  for (const id of loan.lendable?.toSorted() ?? own.keys()) {
    // Most cells have one member, and the region of the cell before.
    if (!starts && !shownAs && last?.[0] === regions[own[id]]) continue;
    const members = membersOf(own[id]);
    if (last?.length === members.length && last.every((region, n) => region === members[n]))
      continue;
    runs.cells.push(id);
    for (const region of (last = members)) runs.regions.push(region);
    runs.starts.push(runs.regions.length);
  }
  const links: number[] = [];
  loan.eachLent?.((cell, lender, id) =>
    membersOf(cell).forEach((region, n) => links.push(lender, id, n, region)),
  );
  const packed = (list: number[]): Int32Array => Int32Array.from(list);
  return {
    ...{ position, count, totals, order: packed(order), links: packed(links) },
    runs: { cells: packed(runs.cells), starts: packed(runs.starts), regions: packed(runs.regions) },
  };
}

/** The region of a cell's `n`th member, if it has one. */
function regionIn(
  { runs: { cells, starts, regions } }: RegionReport,
  cell: number,
  n: number,
): number {
  let [low, high] = [-1, cells.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (cells[middle] <= cell) low = middle;
    else high = middle;
  }
  return low >= 0 && starts[low] + n < starts[low + 1] ? regions[starts[low] + n] : -1;
}

/** The table of each partition, by its position. @param reports - In the order of the partitions. */
export function joinedRegions(reports: readonly RegionReport[]): [number, RegionTable][] {
  let total = 0;
  const firsts = new Map(
    reports.map((report) => [
      report.position,
      { report, first: (total += report.count) - report.count },
    ]),
  );
  const sets = new Int32Array(total).map((_, n) => n);
  const rootOf = (region: number): number => {
    while (sets[region] !== region) region = sets[region] = sets[sets[region]];
    return region;
  };
  for (const {
    report: { links },
    first,
  } of firsts.values()) {
    for (let at = 0; at < links.length; at += 4) {
      const lender = firsts.get(links[at]);
      const theirs = lender ? regionIn(lender.report, links[at + 1], links[at + 2]) : -1;
      if (theirs >= 0) sets[rootOf(first + links[at + 3])] = rootOf(lender!.first + theirs);
    }
  }
  const width = Math.max(0, ...reports.map(({ totals, count }) => count && totals.length / count));
  const [numbers, sums] = [new Int32Array(total).fill(-1), new Float64Array(total * width)];
  let next = 0;
  for (const { report, first } of firsts.values()) {
    for (const region of report.order) {
      const root = rootOf(first + region);
      if (numbers[root] < 0) numbers[root] = next++;
      for (let c = 0; c < width; c++) sums[root * width + c] += report.totals[region * width + c];
    }
  }
  return [...firsts.values()].map(({ report: { position, count }, first }) => [
    position,
    {
      numbers: new Int32Array(count).map((_, region) => numbers[rootOf(first + region)]),
      totals: new Float64Array(count * width).map(
        (_, at) => sums[rootOf(first + Math.floor(at / width)) * width + (at % width)],
      ),
    },
  ]);
}
