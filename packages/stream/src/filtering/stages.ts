// The three kinds of filter, as stages.
import type { DataSet } from '@meshwright/dataset';
import type { AllPartitions, OptionDeclarations, Ranks, Reduction } from '@meshwright/filters';
import { alone, type FilterCall, type Task } from '@meshwright/filters/internal';
import { logger } from '@meshwright/log';
import { loadAll } from '../loading.js';
import { heldSource } from '../sources.js';
import { type Setting, type Stage, withStage } from '../stage.js';
import { FilterPass } from './filter-pass.js';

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
      async start(needed) {
        const pass = await FilterPass.start(call, input, needed, setting);
        const pieces = pass.pieces.map((piece) => ({
          ...piece,
          outline: needs && piece.outline,
          load: () =>
            pass.visit(piece, (task, context) => call.execute(task, context, pass.shared)),
        }));
        return { pieces, count: pass.count, check: (isWhole) => pass.check(isWhole) };
      },
    };
  };
}

/** Each piece gives a part, and rank 0 joins them in order, as one process would. */
async function reduced(pass: FilterPass, call: FilterCall, ranks: Ranks): Promise<DataSet[]> {
  const { reduce, after } = call.definition as Reduction<
    OptionDeclarations,
    unknown,
    unknown,
    unknown
  >;
  const own = await loadAll(pass.own, (piece) =>
    pass.visit(piece, async ({ data, options, lacking }, context) =>
      lacking === undefined ? [await reduce(data, options, context, pass.shared)] : [],
    ),
  );
  await pass.finish();
  const parts = await ranks.gather(own.flat(1));
  return parts ? [call.trimmed(after(parts.flat(1), call.options, pass.shared))] : [];
}

/** The filter gets all of this rank's pieces at once; or if it is not distributed, rank 0 gets all. */
async function executedOnAll(pass: FilterPass, call: FilterCall, ranks: Ranks): Promise<DataSet[]> {
  const { name, executeAll, distributed } = call.definition as AllPartitions<OptionDeclarations>;
  const own = await loadAll<Task>(pass.own, (piece) =>
    pass.visit(piece, (task) => Promise.resolve(task.lacking === undefined ? task : undefined)),
  );
  await pass.finish();
  if (!distributed && ranks.size > 1 && ranks.rank === 0)
    log.info(`${name}: It needs all partitions in one place, so they are brought to rank 0.`);
  const tasks = distributed ? own : (await ranks.gather(own))?.flat();
  if (!tasks) return [];
  const results = await pass.onDevice(
    tasks.map(({ data }) => data),
    (device) =>
      executeAll(tasks, call.options, pass.contextOn(device, distributed ? ranks : alone)),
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
  const own = await withStage(before, setting, async (input) =>
    run(await FilterPass.start(call, input, undefined, setting), call, setting.ranks),
  );
  call.given.onProgress?.(1);
  return heldSource(own, setting.ranks);
}
