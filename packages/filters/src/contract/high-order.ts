// What becomes of high-order input before a filter sees it.
import { Shape } from '@meshwright/cells';
import type { DataSet, Field } from '@meshwright/dataset';
import { shapesPresent } from '@meshwright/worklet';
import { isLinear } from '../connectivity/shape-classes.js';
import { shapesCells } from '../fields/structural.js';
import type { Extents } from '../high-order/extents.js';
import { withLowOrdersPlain } from '../high-order/low-orders.js';
import { WHY_ON_HOST } from '../high-order/messages.js';
import { refinementOptions } from '../high-order/options.js';
import type { FilterCall } from './call.js';
import type { FilterContext } from './context.js';

export async function isHighOrder(
  { cells, fields }: DataSet,
  context: FilterContext,
): Promise<boolean> {
  if (fields.some(({ association }) => association === 'basis')) return true;
  const shapes = await shapesPresent(cells, context);
  return shapes.some((shape) => !isLinear(shape) && shape !== Shape.convexPointSet);
}

/**
 * The partitions as a filter is to see them. If it declares `highOrder` they are tessellated, with
 * only the fields that it names or passes on.
 *
 * @param extentsOfAll - Needed if there are more partitions than those given.
 */
export async function prepareHighOrder(
  call: FilterCall,
  given: readonly DataSet[],
  contextOf: () => FilterContext,
  extentsOfAll?: () => Promise<Extents>,
): Promise<readonly DataSet[]> {
  const { options } = call;
  const { highOrder, needs } = call.definition;
  const partitions = given.map(withLowOrdersPlain);
  if (!highOrder) return partitions;

  const required = call.named.map(({ name }) => name);
  const isUsed = (field: Field, data: DataSet): boolean =>
    required.includes(field.name) ||
    shapesCells(field, data) ||
    call.sees(field.association === 'basis' ? { ...field, association: 'point' } : field, data);
  const trimmed = partitions.map((data) =>
    data.with({ fields: data.fields.filter((field) => isUsed(field, data)) }),
  );
  const curved: boolean[] = [];
  for (const data of trimmed) curved.push(await isHighOrder(data, contextOf()));
  // A misspelt name is reported by the caller, which needs all fields to suggest another.
  const lacksName = required.some((name) => !partitions.some((data) => data.field(name)));
  if (lacksName || !curved.includes(true)) return partitions;

  const onHost = await Promise.all(trimmed.map((data) => contextOf().onHost(data, WHY_ON_HOST)));
  const { extentsOf, joinExtents, tessellatorFor } = await import('../high-order/refine.js');
  const tessellate = tessellatorFor(
    (await extentsOfAll?.()) ?? joinExtents(onHost.map(extentsOf)),
    {
      tolerance: (options.tolerance as number | undefined) ?? refinementOptions.tolerance.default,
      maxDepth: (options.maxDepth as number | undefined) ?? refinementOptions.maxDepth.default,
      onlySurface: highOrder.part === 'surface',
      needs: needs?.(options),
      required,
    },
  );
  const results: DataSet[] = [];
  for (const [n, data] of onHost.entries())
    results.push(curved[n] ? await tessellate(data, contextOf()) : data);
  return results;
}
