// The three kinds of filter, as stages.
import { appendPartitions, type DataSet, PartitionedDataSet, toHost } from '@meshwright/dataset';
import { wholeOf } from '@meshwright/dataset/internal';
import { logger } from '@meshwright/log';
import { serialDevice } from '@meshwright/worklet';
import { FilterCall } from '../contract/call.js';
import type { FilterContext } from '../contract/context.js';
import type { AllPartitions, Reduction } from '../contract/definition.js';
import type { OptionDeclarations } from '../contract/options.js';
import { alone } from '../contract/ranks.js';
import { hasLevelsWithin, isMarked, type Loan } from '../ghosts/loan.js';
import { holdsMarks } from '../ghosts/marks.js';
import { FilterPass, type Visit } from './filter-pass.js';
import { loadAll, loadInOrder, shareOf } from './loading.js';
import { gapBetween, OrderedFold } from './ordered-fold.js';
import { heldSource } from './sources.js';
import { finish, type Piece, type Setting, type Stage, withStage } from './stage.js';

const log = logger('stream');

/** What is left of a filter's `result` without what was lent, or does not count. */
async function ownPart(result: DataSet, visit: Visit, call: FilterCall): Promise<DataSet> {
  if (!isMarked(visit.loan)) return call.trimmed(result);
  const own = await (await visit.showing()).settled(result, visit.context);
  const keepsGhosts = own.cells === visit.loan.own.cells || own.cells.kind === 'structured';
  return call.trimmed(own, keepsGhosts || result.points === visit.task.data.points);
}

/** What a filter makes of appended levels, when it has them as the grids that they were. */
async function onLevels(
  data: DataSet,
  { definition, given }: FilterCall,
  { context }: Visit,
): Promise<DataSet> {
  const { device, signal } = context;
  const levels = (await import('../seams/levels.js')).appendedGrids(data);
  const setting = { ranks: alone, device, signal };
  const source = await heldSource(levels.partitions, wholeOf(levels), setting);
  const call = new FilterCall(definition, { ...given, onProgress: undefined });
  return appendPartitions(await toHost(await collect(lazyStage(source, call), setting)));
}

/** A filter that works on each piece apart. It does so when the piece is loaded. */
function lazyStage(before: Stage, call: FilterCall): Stage {
  const { highOrder, needs } = call.definition;
  return async (setting) => {
    const input = await before(setting);
    return {
      ...input,
      whole: call.wholeAfter(input.whole),
      hasBasisFields: input.hasBasisFields && !highOrder,
      listsAllFields: false,
      async start(demand) {
        const pass = await FilterPass.start(call, input, demand, setting);
        const pieces = pass.pieces.map((piece) => ({
          ...piece,
          outline: needs && piece.outline,
          load: () =>
            pass.visit(piece, async (visit) => {
              const { own, isJoined } = visit.loan;
              if (call.layers > 0 && isJoined && hasLevelsWithin(own))
                return onLevels(own, call, visit);
              const result = await pass.executed(visit);
              return result && ownPart(result, visit, call);
            }),
        }));
        const byPosition = new Map(pass.pieces.map((piece) => [piece.position, piece]));
        const borrow = ({ position }: Piece): Promise<Loan | undefined> =>
          pass.visit(byPosition.get(position)!, async (visit) => {
            const result = await pass.executed(visit);
            return result && (await visit.showing()).renewed(call.trimmed(result));
          });
        async function check(isWhole: boolean): Promise<void> {
          await pass.check(isWhole);
          if (setting.device) pass.workplace.finish();
        }
        return {
          pieces,
          count: pass.count,
          check,
          borrow: demand.wants && pass.passesLoans ? borrow : undefined,
        };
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
    (await pass.visit(piece, async ({ task: { data, options, lacking }, context }) =>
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
  const warn = (message: string): void =>
    logger('filters').warning(`${call.definition.name}: ${message}`);
  return [call.trimmed(after(parts, call.options, pass.shared, { warn }))];
}

/** The filter gets all of this rank's pieces at once; or if it is not distributed, rank 0 gets all. */
async function executedOnAll(pass: FilterPass, call: FilterCall): Promise<DataSet[]> {
  const { name, executeAll, distributed, welds } =
    call.definition as AllPartitions<OptionDeclarations>;
  const { ranks } = pass.workplace.setting;
  const visits = await loadAll<Visit>(pass.own, (piece) =>
    pass.visit(
      piece,
      (visit) => Promise.resolve(visit.task.lacking === undefined ? visit : undefined),
      0,
    ),
  );
  await finish(pass);
  if (!distributed && ranks.size > 1 && ranks.rank === 0)
    log.info(`${name}: It needs all partitions in one place, so they are brought to rank 0.`);
  const own = visits.map(({ task }) => task);
  let tasks = distributed ? own : (await ranks.gather(own))?.flat();
  if (!tasks) return [];
  const results = await pass.workplace.on(
    tasks.map(({ data }) => data),
    { share: 1, ranks: distributed ? ranks : alone },
    async (given) => {
      // Welding is copying. A GPU would round what it copies, and the mesh would then be cut elsewhere.
      const device = welds && given.device.hasOwnMemory ? serialDevice : given.device;
      const context: FilterContext = {
        ...given,
        device,
        invoke: (worklet, args, options) => given.invoke(worklet, args, { device, ...options }),
      };
      if (welds)
        tasks = await (
          await import('../seams/weld.js')
        ).welded(tasks!, pass.whole, call.given.seams === 'join', context);
      return executeAll(tasks!, call.options, { ...context, whole: pass.whole });
    },
  );
  const visitOf = new Map(visits.map((visit) => [visit.task.data.cells, visit]));
  const parts: DataSet[] = [];
  for (const result of results) {
    const visit = visitOf.get(result.cells);
    const fields = result.fields.filter((field) => !holdsMarks(field));
    const hasGhosts = fields.length < result.fields.length || Boolean(welds);
    parts.push(
      visit && isMarked(visit.loan)
        ? await ownPart(result, visit, call)
        : call.trimmed(result.with({ fields }), hasGhosts),
    );
  }
  return parts;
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
    const joins = 'executeAll' in call.definition && call.definition.welds;
    return heldSource(own, joins ? { ...pass.whole, seams: 'join' } : pass.whole, setting);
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
