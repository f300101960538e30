// What a filter sees of a loan, and how its result is rid of all that does not count.
import {
  allocateArray,
  allocateTypedArray,
  type ArrayHandle,
  concatenatedArray,
  permutedArray,
  wrapArray,
} from '@meshwright/arrays';
import { permutedCells } from '@meshwright/cells';
import type { DataSet, Field } from '@meshwright/dataset';
import { marksGhosts } from '@meshwright/dataset/internal';
import { DataError, Id, UInt8 } from '@meshwright/types';
import type { FilterCall } from '../contract/call.js';
import type { FilterContext } from '../contract/context.js';
import { gridWithoutLent, withoutCells } from './dropping.js';
import { type Loan, ownOf } from './loan.js';
import { bitsIn, holdsMarks, Mark, marksField, marksIn } from './marks.js';

/** The ids of the cells whose marks pass `test`. */
function idsWhere(marks: Uint8Array, test: (mark: number) => unknown): Int32Array {
  const passes = Uint8Array.from({ length: 256 }, (_, mark) => Number(Boolean(test(mark))));
  let count = 0;
  for (let id = 0; id < marks.length; id++) count += passes[marks[id]];
  const ids = allocateTypedArray(Id, count);
  for (let id = 0, to = 0; to < count; id++) if (passes[marks[id]]) ids[to++] = id;
  return ids;
}

/** A loan as one call's filter gets it. */
export class Showing {
  readonly data: DataSet;
  /** For each cell of `data`, its id in the loan, unless they are the same. */
  readonly cellIds: Int32Array | undefined;
  readonly #bits: number;

  constructor(
    readonly loan: Loan,
    private readonly call: FilterCall,
  ) {
    const { data, marks } = loan;
    this.#bits = bitsIn(marks.cell);
    const cell = marks.cell ?? new Uint8Array();
    const { addsFields } = call.definition;
    // A surface is closed whatever ghosts lie beyond it, but a derivative may as well use them.
    const unfit = Mark.hidden | (loan.isJoined && !addsFields ? Mark.duplicate : 0);
    const lesser = addsFields ? 0 : Mark.duplicate | Mark.refined | Mark.coarse;
    let shown = marks.cell;
    if (call.layers > 0 && call.keepsGrids && data.cells.kind === 'structured') {
      if (this.#bits & unfit & ~Mark.hidden)
        shown = allocateTypedArray(UInt8, cell.length).map((_, id) =>
          cell[id] & unfit ? cell[id] | Mark.hidden : cell[id],
        );
    } else if (call.layers > 0 && this.#bits & (unfit | lesser)) {
      // Where cells have something in common, such as an edge, the first keeps it. So those that count go first.
      const first = idsWhere(cell, (mark) => !(mark & (unfit | lesser)));
      const last = idsWhere(cell, (mark) => mark & lesser && !(mark & unfit));
      this.cellIds = allocateTypedArray(Id, first.length + last.length);
      this.cellIds.set(first);
      this.cellIds.set(last, first.length);
    }
    const fields = [...data.fields, marksField('cell', shown ?? data.cellCount)];
    if (marks.point) fields.push(marksField('point', marks.point));
    const ids = this.cellIds && wrapArray(this.cellIds);
    this.data = data.with({
      ...(ids && { cells: permutedCells(data.cells, ids) }),
      fields: fields.map((field) =>
        ids && field.association === 'cell'
          ? { ...field, values: permutedArray(field.values, ids) }
          : field,
      ),
    });
  }

  /** Values on the cells that are shown, on all those of the loan. The others get zeros. */
  #spread(values: ArrayHandle): ArrayHandle {
    if (!this.cellIds) return values;
    const places = allocateTypedArray(Id, this.loan.data.cellCount).fill(values.length);
    this.cellIds.forEach((id, place) => (places[id] = place));
    return permutedArray(
      concatenatedArray([values, allocateArray(values.type, 1)]),
      wrapArray(places),
    );
  }

  /** The loan with the fields and points of `result`, which has the cells that were shown. */
  renewed(result: DataSet): Loan {
    const { own, data, cropped = (values): ArrayHandle => values } = this.loan;
    const [ofData, ofOwn]: Field[][] = [[], []];
    for (const field of result.fields.filter((each) => !holdsMarks(each))) {
      const { name, association: place, values } = field;
      const isPlaced = place === 'point' || place === 'cell';
      const isOld = this.data.field(name, place)?.values === values;
      const all = isOld
        ? data.field(name, place)!.values
        : place === 'cell'
          ? this.#spread(values)
          : values;
      ofData.push({ ...field, values: all });
      ofOwn.push({
        ...field,
        values: isOld ? own.field(name, place)!.values : isPlaced ? cropped(all, place) : all,
      });
    }
    const { points, metadata, coordinateSystem } = result;
    const ownPoints = points === data.points ? own.points : cropped(points, 'point');
    return {
      ...this.loan,
      data: data.with({ points, fields: ofData, metadata, coordinateSystem }),
      own: own.with({ points: ownPoints, fields: ofOwn, metadata, coordinateSystem }),
    };
  }

  /** The marks for which a new cell is dropped. */
  get #dropped(): number {
    const { call, loan } = this;
    const lent = Mark.elsewhere | Mark.coarse;
    const ghosts = loan.own.fields.filter(marksGhosts);
    if (call.named.some(({ name }) => ghosts.some((field) => field.name === name))) return lent;
    // Apart from its mesh a partition has no other neighbours than its ghosts, so they are passed on.
    const passesGhosts =
      !loan.isJoined && call.layers === 0 && ghosts.every((each) => call.passes(each));
    return lent | Mark.hidden | Mark.refined | (passesGhosts ? 0 : Mark.duplicate);
  }

  /** The part of a filter's `result` that is the partition's own. */
  async settled(result: DataSet, context: FilterContext): Promise<DataSet> {
    // A filter that was shown no cells has had no say in whether the partition's own stay.
    const sawNone = this.cellIds?.length === 0 && !this.call.definition.addsFields;
    if (result.cells === this.data.cells && !sawNone) return ownOf(this.renewed(result));
    const dropped = this.#dropped;
    if (this.loan.cropped && !marksIn(result, 'cell')) {
      throw new DataError(
        `${this.call.definition.name}: A filter that takes neighbours has to say where new cells come from: give { cells, origins }.`,
      );
    }
    const keepsPoints = result.points === this.data.points;
    if (result.cells.kind === 'structured') result = await gridWithoutLent(result, context);
    else if (this.#bits & dropped || (keepsPoints && this.loan.cropped))
      result = await withoutCells(result, dropped, keepsPoints ? this.loan : undefined, context);
    const isJoined = this.loan.isJoined && dropped & Mark.duplicate;
    const fields = result.fields.flatMap((field) => {
      if (holdsMarks(field)) return [];
      // The partition that was to count a shared point may have lost it, so owners are found anew.
      const isVoid =
        isJoined && !keepsPoints && field.association === 'point' && marksGhosts(field);
      const isGrid = result.cells.kind === 'structured';
      return isVoid && !isGrid
        ? { ...field, values: allocateArray(field.values.type, result.pointCount) }
        : field;
    });
    return result.with({ fields });
  }
}
