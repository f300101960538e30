// Tessellation of all partitions of a mesh.
import { type DataSet, toHost } from '@meshwright/dataset';
import type { FilterCall } from '../contract/call.js';
import type { Ranks } from '../contract/ranks.js';
import { loadAll, shareOf } from '../running/loading.js';
import type { Piece } from '../running/stage.js';
import type { Workplace } from '../running/workplace.js';
import { extentsOf, joinExtents } from './extents.js';
import { WHY_ON_HOST } from './messages.js';
import { refinementOptions } from './options.js';
import { isHighOrder } from './prepare.js';
import { tessellatorFor } from './refine.js';

/** Turns a piece's data into linear cells. */
export type Tessellator = (data: DataSet, piece: Piece) => Promise<DataSet>;

export async function tessellatorOf(
  pieces: readonly Piece[],
  { definition, options, named }: FilterCall,
  workplace: Workplace,
  ranks: Ranks,
): Promise<Tessellator> {
  const own = await loadAll(shareOf(pieces, ranks), async (piece) => {
    const data = await piece.load();
    return data && extentsOf(await toHost(data));
  });
  const tessellate = tessellatorFor(joinExtents(await ranks.allGather(joinExtents(own))), {
    tolerance: (options.tolerance as number | undefined) ?? refinementOptions.tolerance.default,
    maxDepth: (options.maxDepth as number | undefined) ?? refinementOptions.maxDepth.default,
    onlySurface: definition.highOrder?.part === 'surface',
    needs: definition.needs?.(options),
    required: named.map(({ name }) => name),
  });
  return (data) =>
    workplace.on([data], {}, async (context) =>
      (await isHighOrder(data, context))
        ? tessellate(await context.onHost(data, WHY_ON_HOST), context)
        : data,
    );
}
