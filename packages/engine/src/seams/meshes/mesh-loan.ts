// A partition is lent copies of the cells around it. Its own points stay first. The cells of earlier
// partitions come before its own and those of later ones after, so every partition meets the cells
// around a point in the same order: sums agree to the bit, and an edge has the same first cell.
import {
  allocateArray,
  allocateTypedArray,
  type ArrayHandle,
  concatenatedArray,
  viewArray,
} from '@meshwright/arrays';
import { UInt8 } from '@meshwright/types';
import type { Wants } from '../../contract/wants.js';
import type { Loan } from '../../ghosts/loan.js';
import { Mark } from '../../ghosts/marks.js';
import { type Layout, loanWith, once } from '../border.js';
import { nameOfPair } from '../names.js';
import { Runs } from '../runs.js';
import { type CellLists, chained, joinedLists, listsOf } from './cell-lists.js';
import { withGhostsApart } from './ghosts-apart.js';
import type { Matching } from './matching.js';

/** Cells that one unit borrows from the border at `place`. */
interface Borrowed {
  readonly place: number;
  readonly cells: Int32Array;
  readonly lists: CellLists;
  readonly isEarlier: boolean;
}

/** For values of which the partition's own come after `first` others. */
function layoutOf(first: number, own: number, count: number, runs: () => Runs): Layout {
  const filler = ({ type }: ArrayHandle, length: number): ArrayHandle[] =>
    length > 0 ? [allocateArray(type, length)] : [];
  return {
    count,
    runs: once(runs),
    padded: (values) =>
      concatenatedArray([...filler(values, first), values, ...filler(values, count - first - own)]),
    cropped: (values) => viewArray(values, first, own),
  };
}

/** Makes the loans for the partitions of one matching. */
export class MeshLender {
  /** For each point of the matching, its id in the mesh being put together, or -1. */
  readonly #numbers: Int32Array;
  readonly #isTaken: Uint8Array[];

  constructor(
    private readonly matching: Matching,
    private readonly wants: Wants,
  ) {
    this.#numbers = new Int32Array(matching.next.length).fill(-1);
    this.#isTaken = matching.borders.map(({ cellIds }) => new Uint8Array(cellIds.length));
  }

  /** `loan`, which is of the partition at `position` alone, with what it wants of those around. */
  lend(loan: Loan, position: number): Loan {
    const { matching, wants } = this;
    const place = matching.placeOf(position);
    if (place === undefined) return loan;
    const point = wants.owners ? this.#ownedPoints(loan, place) : loan.marks.point;
    const { cellIds } = matching.borders[place];
    function pointNames(): Float64Array {
      const names = new Float64Array(loan.own.pointCount);
      matching.eachShared(position, (shared) => {
        const first = matching.lowest(shared);
        names[matching.idOf(shared)] = nameOfPair(
          matching.borderOf(first).position,
          matching.idOf(first),
        );
      });
      return names;
    }
    const marked = { ...loan, marks: { ...loan.marks, point }, lendable: cellIds, pointNames };
    return wants.layers > 0 ? this.#withLayers(marked, place) : marked;
  }

  #ownedPoints({ own, marks }: Loan, place: number): Uint8Array {
    const { matching } = this;
    const owned = allocateTypedArray(UInt8, own.pointCount);
    if (marks.point) owned.set(marks.point);
    matching.eachShared(matching.borders[place].position, (point, other) => {
      if (other < point && !matching.borderOf(other).pointMarks?.[matching.localOf(other)])
        owned[matching.idOf(point)] |= Mark.elsewhere;
    });
    return owned;
  }

  /**
   * The cells around one unit.
   *
   * @param seam - Its points that others have too.
   * @param add - Gives the id in the new mesh of a point that has none yet.
   */
  #around(seam: readonly number[], add: (point: number) => number): Borrowed[] {
    const { matching } = this;
    const { next, unitOf, units, starts, borders } = matching;
    const [numbers, unit] = [this.#numbers, unitOf[seam[0]]];
    const reached: number[] = [];
    function number(point: number, id: number): void {
      for (let copy = point; numbers[copy] < 0; copy = next[copy]) {
        numbers[copy] = id;
        reached.push(copy);
      }
    }
    for (const point of seam) number(point, matching.idOf(point));

    const taken = new Map<number, number[]>();
    for (let [layer, done] = [0, 0]; layer < this.wants.layers; layer++) {
      for (const end = reached.length; done < end; done++) {
        const point = reached[done];
        if (unitOf[point] === unit) continue;
        const place = units[unitOf[point]].border;
        const { offsets, cells } = matching.linksOf(place);
        const { lists } = borders[place];
        const start = starts[place];
        const isTaken = this.#isTaken[place];
        const list = taken.get(unitOf[point]) ?? taken.set(unitOf[point], []).get(unitOf[point])!;
        for (let link = offsets[point - start]; link < offsets[point - start + 1]; link++) {
          const cell = cells[link];
          if (isTaken[cell]) continue;
          isTaken[cell] = 1;
          list.push(cell);
          for (let at = lists.offsets[cell]; at < lists.offsets[cell + 1]; at++)
            if (numbers[start + lists.ids[at]] < 0)
              number(start + lists.ids[at], add(start + lists.ids[at]));
        }
      }
    }
    const borrowed = [...taken]
      .sort(([a], [b]) => a - b)
      .map(([lender, list]): Borrowed => {
        const [place, cells] = [units[lender].border, new Int32Array(list).sort()];
        const isTaken = this.#isTaken[place];
        for (let n = 0; n < cells.length; n++) isTaken[cells[n]] = 0;
        const selection = {
          lists: borders[place].lists,
          cells,
          numbers: numbers.subarray(starts[place]),
        };
        return { place, cells, lists: joinedLists([selection]), isEarlier: lender < unit };
      });
    for (const point of reached) numbers[point] = -1;
    return borrowed;
  }

  #withLayers(loan: Loan, place: number): Loan {
    const { matching } = this;
    const { borders, next, starts, unitOf, units } = matching;
    const { own, marks } = loan;
    const seams = new Map<number, number[]>();
    for (let point = starts[place]; point < starts[place] + borders[place].reaches.length; point++)
      if (next[point] !== point)
        (seams.get(unitOf[point]) ?? seams.set(unitOf[point], []).get(unitOf[point])!).push(point);
    if (seams.size === 0) return loan;

    const copies: number[] = [];
    const seamIds = marks.cell
      ? [...seams.values()].flat().map((point) => matching.idOf(point))
      : [];
    const ours = withGhostsApart(loan, new Set(seamIds), copies);
    const added: number[] = [];
    const add = (point: number): number => ours.pointCount + added.push(point) - 1;
    const borrowed = [...seams.values()].flatMap((seam) => this.#around(seam, add));
    const [earlier, later] = [true, false].map((is) =>
      borrowed.filter((each) => each.isEarlier === is),
    );
    const pointCount = ours.pointCount + added.length;
    const listsIn = (parts: readonly Borrowed[]): CellLists[] => parts.map(({ lists }) => lists);
    const cells = chained([...listsIn(earlier), listsOf(ours), ...listsIn(later)], pointCount);
    const first = earlier.reduce((sum, part) => sum + part.cells.length, 0);

    const places = [...new Set(borrowed.map((each) => each.place))];
    const sources = new Map(places.map((lender, n) => [lender, n + 1]));
    function eachBorrowed(visit: (cell: number, place: number, theirs: number) => void): void {
      let cell = 0;
      for (const parts of [earlier, later]) {
        for (const part of parts)
          for (const theirs of part.cells) visit(cell++, part.place, theirs);
        cell += own.cellCount;
      }
    }
    const layouts = {
      point: layoutOf(0, own.pointCount, pointCount, () => {
        const runs = new Runs();
        runs.add(0, 0, 0, own.pointCount);
        copies.forEach((id, n) => runs.add(0, id, own.pointCount + n));
        added.forEach((point, n) => {
          const lender = units[unitOf[point]].border;
          runs.add(sources.get(lender)!, point - starts[lender], ours.pointCount + n);
        });
        return runs;
      }),
      cell: layoutOf(first, own.cellCount, cells.cellCount, () => {
        const runs = new Runs();
        runs.add(0, 0, first, own.cellCount);
        eachBorrowed((cell, lender, theirs) => runs.add(sources.get(lender)!, theirs, cell));
        return runs;
      }),
    };
    const lenders = places.map((lender) => borders[lender]);
    const points = layouts.point
      .runs()
      .copied([own.points, ...lenders.map((each) => each.points)], pointCount);

    const cell = allocateTypedArray(UInt8, cells.cellCount).fill(Mark.elsewhere);
    cell.set(marks.cell ?? new Uint8Array(own.cellCount), first);
    if (lenders.some(({ cellMarks }) => cellMarks))
      eachBorrowed((at, lender, theirs) => (cell[at] |= borders[lender].cellMarks?.[theirs] ?? 0));
    const point = marks.point && allocateTypedArray(UInt8, pointCount).fill(Mark.elsewhere);
    point?.set(marks.point!);
    return {
      ...loanWith(loan, { cells, points }, layouts, lenders, this.wants),
      marks: { cell, point },
      eachLent: (visit) =>
        eachBorrowed((at, lender, theirs) =>
          visit(at, borders[lender].position, borders[lender].cellIds[theirs]),
        ),
    };
  }
}
