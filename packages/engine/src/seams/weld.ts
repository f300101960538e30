// Puts the partitions of a mesh together in one, with each shared point once.
import { allocateTypedArray, concatenatedArray, viewArray, wrapArray } from '@meshwright/arrays';
import {
  appendPartitions,
  type DataSet,
  PartitionedDataSet,
  toHost,
  type WholeMesh,
} from '@meshwright/dataset';
import { marksGhosts, withMarks } from '@meshwright/dataset/internal';
import { Id, UInt8 } from '@meshwright/types';
import { extractCells, renumberPoints } from '../cells/copy-cells.js';
import { usedIds } from '../cells/ids.js';
import type { Task } from '../contract/call.js';
import type { FilterContext } from '../contract/context.js';
import { alone } from '../contract/ranks.js';
import type { Wants } from '../contract/wants.js';
import { uncountedPoints } from '../ghosts/dropping.js';
import { type Loan, loanOf } from '../ghosts/loan.js';
import { holdsMarks, Mark, marksIn } from '../ghosts/marks.js';
import { completeMesh } from '../mapping/new-mesh.js';
import { countIn } from './boxes.js';
import { cellsOfGrid } from './grids/blocks.js';
import type { Matching } from './meshes/matching.js';
import { type Lender, lenderFor, type Terrain } from './survey.js';

/** A partition that is on the host, with the marks that it has on loan. */
function loanFrom(shown: DataSet, seams: WholeMesh['seams']): Loan {
  const [point, cell] = (['point', 'cell'] as const).map(
    (place) => marksIn(shown, place)?.toTypedArray() as Uint8Array | undefined,
  );
  const own = shown.with({ fields: shown.fields.filter((field) => !holdsMarks(field)) });
  return { ...loanOf(own, seams), marks: { point, cell } };
}

/** Gives all partitions the fields that any has, in one type. */
function withCommonFields(loans: readonly Loan[]): Loan[] {
  const parts = loans.map(({ own }) => own);
  const signatures = parts.map(({ fields }) =>
    fields.map(({ name, association, values, strings }) => [
      name,
      association,
      values.type.name,
      strings,
    ]),
  );
  if (new Set(signatures.map((each) => JSON.stringify(each))).size === 1) return [...loans];
  const { fields } = appended(parts);
  const starts = { point: 0, cell: 0 };
  return loans.map((loan) => {
    const own = loan.own.with({
      fields: fields.map((field) => {
        const { association: place, values } = field;
        const isPlaced = place === 'point' || place === 'cell';
        return isPlaced
          ? { ...field, values: viewArray(values, starts[place], loan.own[`${place}Count`]) }
          : field;
      }),
    });
    starts.point += own.pointCount;
    starts.cell += own.cellCount;
    return { ...loan, own, data: own };
  });
}

/** Text is not lent, as its codes are local. Those of common fields are the same in all partitions. */
function withTextAsCodes(loan: Loan): Loan {
  const own = loan.own.with({
    fields: loan.own.fields.map((field) => ({ ...field, strings: undefined })),
  });
  return { ...loan, own, data: own };
}

function appended(parts: readonly DataSet[]): DataSet {
  const bare = parts.map((data) =>
    data.with({
      ties: undefined,
      fields: data.fields.filter(({ association }) => association !== 'basis'),
    }),
  );
  return appendPartitions(new PartitionedDataSet(bare));
}

/** One grid, if the partitions are blocks of one. What none of them has is hidden. */
async function asGrid(given: readonly Loan[], survey: Surveyor): Promise<DataSet | undefined> {
  const loans = given.filter(
    ({ marks, isJoined }) => !isJoined || !marks.cell?.every((mark) => mark & Mark.duplicate),
  );
  const isGrid = ({ own: { cells, ties, fields } }: Loan): boolean =>
    cells.kind === 'structured' &&
    !ties?.nesting &&
    !fields.some(({ association }) => association === 'basis');
  if (loans.length === 0 || !loans.every(isGrid)) return undefined;
  const near = await survey(loans, { layers: 0 });
  const places = loans.map((loan, position) => near.lend(loan, position).place);
  if (places.some((place) => !place || place.whole !== places[0]!.whole)) return undefined;
  const { dimensions } = places[0]!;
  const cellCount = loans.reduce((sum, { own }) => sum + own.cellCount, 0);
  if (countIn(cellsOfGrid(dimensions)) > MOST_HIDDEN * cellCount) return undefined;

  // With enough layers, the first block is lent all the others, unless some lie apart.
  const common = withCommonFields(loans);
  const coded = common.map(withTextAsCodes);
  const lent = (await survey(coded, { layers: Math.max(...dimensions) })).lend(coded[0], 0);
  const reached = new Set<number>();
  lent.eachLent?.((_, position) => reached.add(position));
  // Round a ring it is lent itself too, and no grid is closed.
  if (reached.has(0) || reached.size < loans.length - 1) return undefined;
  const grid = lent.data.with({ ties: undefined });
  const marks = lent.marks.cell?.map((mark) => mark & ~Mark.elsewhere);
  const fields = common[0].own.fields
    .map((field, n) => ({ ...field, values: grid.fields[n].values }))
    .filter((field) => !marksGhosts(field));
  return marks?.some(Boolean)
    ? withMarks(grid.with({ fields }), 'cell', marks)
    : grid.with({ fields });
}

/** A grid may have this many cells for each that is there. Blocks that lie further apart make none. */
const MOST_HIDDEN = 8;

type Surveyor = (loans: readonly Loan[], wants: Wants) => Promise<Lender>;

/** For each point of the appended partitions, the first of its copies. */
function firstCopies(loans: readonly Loan[], matching: Matching): Int32Array {
  let total = 0;
  const starts = loans.map(({ own }) => (total += own.pointCount) - own.pointCount);
  const firsts = allocateTypedArray(Id, total).map((_, id) => id);
  const idOf = (point: number): number =>
    starts[matching.borderOf(point).position] + matching.idOf(point);
  for (const position of loans.keys())
    matching.eachShared(position, (point) => (firsts[idOf(point)] = idOf(matching.lowest(point))));
  return firsts;
}

async function asMesh(
  loans: readonly Loan[],
  survey: Surveyor,
  context: FilterContext,
): Promise<DataSet> {
  const { matching } = await survey(loans, { layers: 0, namesPoints: true });
  const firsts = firstCopies(loans, matching!);
  const parts = loans.map(({ own }) => own);
  const all = appended(parts);
  const [isKept, isLoose] = [
    allocateTypedArray(UInt8, all.cellCount).fill(1),
    new Uint8Array(all.pointCount),
  ];
  let [cell, point] = [0, 0];
  for (const loan of loans) {
    const { own, marks, isJoined } = loan;
    const bits = Mark.hidden | Mark.refined | (isJoined ? Mark.duplicate : 0);
    marks.cell?.forEach((mark, id) => (isKept[cell + id] = Number(!(mark & bits))));
    const uncounted = uncountedPoints(loan);
    for (let id = 0; id < own.pointCount; id++) isLoose[point + id] = Number(!uncounted?.[id]);
    [cell, point] = [cell + own.cellCount, point + own.pointCount];
  }
  const mesh = await extractCells(all.cells, wrapArray(isKept), { keepPoints: true }, context);
  const cells = await renumberPoints(mesh.cells, wrapArray(firsts), all.pointCount, context);
  // A point that counts stays, even if no cell has it.
  const counted = wrapArray(firsts.filter((_, id) => isLoose[id]));
  const { kept, numbers } = await usedIds(
    concatenatedArray([cells.connectivity, counted]),
    all.pointCount,
    context,
  );
  const fields = all.fields.filter((field) => !marksGhosts(field) || !loans[0].isJoined);
  const plain = await completeMesh(
    all.with({ fields }),
    {
      cells: await renumberPoints(cells, numbers, kept.length, context),
      origins: { ...mesh.origins, points: { kind: 'copies', ids: kept } },
    },
    context,
  );
  if (!parts.some((data) => data.fields.some(({ association }) => association === 'basis')))
    return plain;
  const { withBasisFieldsOf } = await import('../high-order/basis-fields.js');
  return withBasisFieldsOf(
    parts,
    await toHost(plain),
    (await mesh.origins.cells!.ids.toHost()).toTypedArray(),
  );
}

/** The one input of a filter that `welds`, unless there is nothing. */
export async function welded(
  tasks: readonly Task[],
  { seams }: WholeMesh,
  joinsBlocks: boolean,
  context: FilterContext,
): Promise<Task[]> {
  if (tasks.length === 0) return [];
  const filled = tasks.filter(({ data }) => data.pointCount > 0);
  const loans: Loan[] = [];
  for (const { data } of filled)
    loans.push(loanFrom(await context.onHost(data, 'seams are found there'), seams));
  if (loans.length === 0) return [tasks[0]];
  const survey: Surveyor = (some, wants) => {
    const each: Terrain['each'] = async (look) => {
      const results = [];
      for (const [position, loan] of some.entries())
        results.push(await look(loan, { position }, context));
      return results.filter((result) => result !== undefined);
    };
    return lenderFor({ ranks: alone, seams, each }, { ...wants, joinsBlocks });
  };
  const data = (await asGrid(loans, survey)) ?? (await asMesh(loans, survey, context));
  const { name, time, cycle } = loans[0].own.metadata;
  const { geometryField } = data.metadata;
  return [{ ...tasks[0], data: data.with({ metadata: { name, time, cycle, geometryField } }) }];
}
