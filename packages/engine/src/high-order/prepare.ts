// What becomes of high-order input before a filter sees it.
import { Shape } from '@meshwright/cells';
import type { DataSet, Field } from '@meshwright/dataset';
import { type RunOptions, shapesPresent } from '@meshwright/worklet';
import { isLinear } from '../cells/shape-classes.js';
import type { FilterCall } from '../contract/call.js';
import { alone } from '../contract/ranks.js';
import { shapesCells } from '../contract/structural.js';
import type { Piece } from '../running/stage.js';
import type { Workplace } from '../running/workplace.js';
import type { Tessellator } from './partitions.js';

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
 * @param isExpected - Whether all ranks know of high-order cells, and survey them together. Where
 *   they come as a surprise, the others cannot be asked, so each rank looks at every piece itself.
 */
export async function tessellated(
  pieces: readonly Piece[],
  call: FilterCall,
  workplace: Workplace,
  isExpected: boolean,
): Promise<Piece[]> {
  const { ranks } = workplace.setting;
  const prepare = async (some: readonly Piece[]): Promise<Tessellator> =>
    (await import('./partitions.js')).tessellatorOf(
      some,
      call,
      workplace,
      isExpected ? ranks : alone,
    );
  let ready = isExpected ? Promise.resolve(await prepare(pieces)) : undefined;

  function allBeside(loaded: Piece, data: DataSet): Piece[] {
    return pieces
      .filter(({ home = ranks.rank }) => home === ranks.rank)
      .map((piece) => ({
        ...piece,
        home: undefined,
        load: piece === loaded ? () => Promise.resolve(data) : () => piece.load(),
      }));
  }
  return pieces.map((piece) => ({
    ...piece,
    async load() {
      const data = await piece.load();
      const used = data && withFieldsUsed(data, call);
      if (!used) return data;
      if (!isExpected && !(await workplace.on([used], {}, (context) => isHighOrder(used, context))))
        return data;
      return (await (ready ??= prepare(allBeside(piece, data))))(used, piece);
    },
  }));
}
