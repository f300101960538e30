// The three kinds of filter, as stages.
import { type DataSet, PartitionedDataSet } from '@meshwright/dataset';
import { logger } from '@meshwright/log';
import type { FilterCall, Task } from '../contract/call.js';
import type { AllPartitions, Reduction } from '../contract/definition.js';
import type { OptionDeclarations } from '../contract/options.js';
import { alone } from '../contract/ranks.js';
import { FilterPass } from './filter-pass.js';
import { loadAll, loadInOrder, shareOf } from './loading.js';
import { gapBetween, OrderedFold } from './ordered-fold.js';
import { heldSource } from './sources.js';
import { finish, type Piece, type Setting, type Stage, withStage } from './stage.js';

const log = logger('stream');

/** A filter that works on each piece apart. It does so when the piece is loaded. */
function lazyStage(before: Stage, call: FilterCall): Stage {
  const { highOrder, needs } = call.definition;
  return async (setting) => {
    const input = await before(setting);
    return {
      ...input,
      hasBasisFields: input.hasBasisFields && !highOrder,
      listsAllFields: false,
      async start(demand) {
        const pass = await FilterPass.start(call, input, demand, setting);
        const pieces = pass.pieces.map((piece) => ({
          ...piece,
          outline: needs && piece.outline,
          load: () =>
            pass.visit(piece, (task, context) => call.execute(task, context, pass.shared)),
        }));
        async function check(isWhole: boolean): Promise<void> {
          await pass.check(isWhole);
          if (setting.device) pass.workplace.finish();
        }
        return { pieces, count: pass.count, check };
      },
    };
  };
}

/** Each piece gives a part. The ranks fold their own, and rank 0 the rest, as one process would. */
async function reduced(pass: FilterPass, call: FilterCall): Promise<DataSet[]> {
  const { reduce, fold, after } = call.definition as Reduction<
    OptionDeclarations,
    unknown,
    unknown,
    unknown
  >;
  const { pieces, own, workplace } = pass;
  const partOf = async (piece: Piece): Promise<unknown[]> =>
    (await pass.visit(piece, async ({ data, options, lacking }, context) =>
      lacking === undefined ? [await reduce(data, options, context, pass.shared)] : [],
    )) ?? [];
  const mine = new OrderedFold(fold);
  let at = pieces.indexOf(own[0]);
  for await (const [parts, { position }] of loadInOrder(own, partOf))
    mine.add({ gap: gapBetween(pieces[at++ - 1]?.position, position), parts });
  await finish(pass);

  const runs = await workplace.setting.ranks.gather(mine.runs);
  if (!runs) return [];
  const all = new OrderedFold(fold);
  for (const run of runs.flat()) all.add(run);
  const parts = all.foldBelow(Infinity).runs[0]?.parts ?? [];
  return [call.trimmed(after(parts, call.options, pass.shared))];
}

/** The filter gets all of this rank's pieces at once; or if it is not distributed, rank 0 gets all. */
async function executedOnAll(pass: FilterPass, call: FilterCall): Promise<DataSet[]> {
  const { name, executeAll, distributed } = call.definition as AllPartitions<OptionDeclarations>;
  const { ranks } = pass.workplace.setting;
  const own = await loadAll<Task>(pass.own, (piece) =>
    pass.visit(piece, (task) => Promise.resolve(task.lacking === undefined ? task : undefined), 0),
  );
  await finish(pass);
  if (!distributed && ranks.size > 1 && ranks.rank === 0)
    log.info(`${name}: It needs all partitions in one place, so they are brought to rank 0.`);
  const tasks = distributed ? own : (await ranks.gather(own))?.flat();
  if (!tasks) return [];
  const results = await pass.workplace.on(
    tasks.map(({ data }) => data),
    { share: 1, ranks: distributed ? ranks : alone },
    (context) => executeAll(tasks, call.options, context),
  );
  return results.map((data) => call.trimmed(data));
}

/** The stage that a filter makes of the one `before`. One that needs all pieces runs here and now. */
export async function filterStage(
  before: Stage,
  call: FilterCall,
  setting: Setting,
): Promise<Stage> {
  if ('execute' in call.definition) return lazyStage(before, call);
  const run = 'reduce' in call.definition ? reduced : executedOnAll;
  return withStage(before, setting, async (input) => {
    const pass = await FilterPass.start(call, input, {}, setting);
    const own = await run(pass, call);
    pass.workplace.finish();
    return heldSource(own, input.whole, setting);
  });
}

/** The partitions of all ranks, in memory, on every rank. */
export function collect(stage: Stage, setting: Setting): Promise<PartitionedDataSet> {
  return withStage(stage, setting, async (open) => {
    const pass = await open.start({});
    const own = await loadAll(shareOf(pass.pieces, setting.ranks));
    await finish(pass);
    return new PartitionedDataSet((await setting.ranks.allGather(own)).flat(), open.whole);
  });
}
