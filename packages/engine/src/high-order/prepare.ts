// What becomes of high-order input before a filter sees it.
import { Shape } from '@meshwright/cells';
import type { DataSet, Field } from '@meshwright/dataset';
import { type RunOptions, shapesPresent } from '@meshwright/worklet';
import { isLinear } from '../cells/shape-classes.js';
import type { FilterCall } from '../contract/call.js';
import { alone, type Ranks } from '../contract/ranks.js';
import { shapesCells } from '../contract/structural.js';
import type { Grounds } from '../running/lending.js';
import { loadAll, mapped, remembered, shareOf } from '../running/loading.js';
import type { Piece } from '../running/stage.js';
import type { Tessellation } from './partitions.js';

export async function isHighOrder(
  { cells, fields }: DataSet,
  options: RunOptions,
): Promise<boolean> {
  if (fields.some(({ association }) => association === 'basis')) return true;
  const shapes = await shapesPresent(cells, options);
  return shapes.some((shape) => !isLinear(shape) && shape !== Shape.convexPointSet);
}

/** `data` with only the fields that a call names or passes on, unless it lacks one that is named. */
export function withFieldsUsed(data: DataSet, call: FilterCall): DataSet | undefined {
  const named = call.named.map(({ name }) => name);
  if (named.some((name) => !data.field(name))) return undefined;
  const isUsed = (field: Field): boolean =>
    named.includes(field.name) ||
    shapesCells(field, data) ||
    call.sees(field.association === 'basis' ? { ...field, association: 'point' } : field, data);
  return data.with({ fields: data.fields.filter(isUsed) });
}

/**
 * The pieces, tessellated as they are loaded.
 *
 * @param grounds - Its ranks survey high-order cells together. Where those come as a surprise, the
 *   others cannot be asked, so each rank looks at every piece itself.
 */
async function tessellated(
  all: readonly Piece[],
  pieces: readonly Piece[],
  call: FilterCall,
  grounds: Grounds,
  isExpected: boolean,
): Promise<Piece[]> {
  const { workplace, ranks } = grounds;
  const prepare = async (some: readonly Piece[], among: Ranks): Promise<Tessellation> =>
    (await import('./partitions.js')).tessellationOf(some, pieces, call, {
      ...grounds,
      ranks: among,
    });
  if (isExpected) return (await prepare(remembered(all), ranks)).pieces;

  function allBeside(loaded: Piece, data: DataSet): Piece[] {
    return all
      .filter(({ home = ranks.rank }) => home === ranks.rank)
      .map((piece) => ({
        ...piece,
        home: undefined,
        load: piece.position === loaded.position ? () => Promise.resolve(data) : () => piece.load(),
      }));
  }
  let ready: Promise<Tessellation> | undefined;
  return mapped(pieces, async (data, piece) => {
    if (!(await workplace.on([data], {}, (context) => isHighOrder(data, context)))) return data;
    return (await (ready ??= prepare(remembered(allBeside(piece, data)), alone))).of(data, piece);
  });
}

/**
 * The `needed` among `all` pieces, with linear cells. All ranks call it.
 *
 * @param isExpected - Whether some are known to be of high order.
 */
export async function linearPieces(
  all: readonly Piece[],
  needed: Piece[],
  call: FilterCall,
  grounds: Grounds,
  isExpected: boolean,
): Promise<Piece[]> {
  const { workplace, ranks, isHeld } = grounds;
  if (isExpected || !isHeld) return tessellated(all, needed, call, grounds, isExpected);
  const curved = await loadAll(shareOf(all, ranks), async (piece) => {
    const data = await piece.load();
    return data && workplace.on([data], {}, (context) => isHighOrder(data, context));
  });
  const isCurved = (await ranks.allGather(curved)).flat().includes(true);
  return isCurved ? tessellated(all, needed, call, grounds, true) : needed;
}
