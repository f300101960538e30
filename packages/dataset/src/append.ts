import {
  allocateArray,
  allocateTypedArray,
  type ArrayHandle,
  concatenatedArray,
  copyArray,
  viewArrayAs,
} from '@meshwright/arrays';
import { appendCells } from '@meshwright/cells/internal';
import { logger } from '@meshwright/log';
import { commonScalarType, UInt8, vec, Vec3f } from '@meshwright/types';
import { checkOptionNames } from '@meshwright/types/internal';
import { appendedTies } from './append-ties.js';
import { DataSet } from './data-set.js';
import { blankOf } from './field-list/column.js';
import { listFields } from './field-list/field-list.js';
import { checkedKeep, type FieldsToKeep } from './field-list/match.js';
import { type Field, keyOf, labelOf } from './field.js';
import { cellMarks, marksGhosts, pointMarks, withMarks } from './ghosts.js';
import { type AnyDataSet, partitionsOf, wholeOf } from './partitioned-data-set.js';

const log = logger('dataset');

/** The options of {@link appendPartitions}. */
export interface AppendOptions {
  /** Keep the fields that any partition has, or those that all have. Default: `union`. */
  readonly keep?: FieldsToKeep;
}

function mergePoints(partitions: readonly DataSet[]): ArrayHandle {
  const type = vec(commonScalarType(partitions.map(({ points }) => points.type.scalar)), 3);
  return copyArray(concatenatedArray(partitions.map(({ points }) => viewArrayAs(points, type))));
}

function appendFields(
  partitions: readonly DataSet[],
  association: 'point' | 'cell',
  keep: FieldsToKeep,
): Field[] {
  const counts = partitions.map((data) => data[`${association}Count`]);
  const list = listFields(partitions, { association, keep }, 'partitions');
  for (const entry of list.entries) {
    const lacking = entry.sources.filter((field, input) => !field && counts[input] > 0).length;
    if (lacking === 0) continue;
    const blank = blankOf(entry) === '' ? 'empty' : blankOf(entry);
    log.warning(
      `${labelOf(entry)} is missing from ${lacking} of the partitions, and is ${blank} there.`,
    );
  }
  const output = list.allocate(counts.reduce((sum, count) => sum + count));
  let to = 0;
  counts.forEach((count, input) => {
    output.copy({ input, from: 0, to, count });
    to += count;
  });
  return output.fields;
}

function mergeFields(partitions: readonly DataSet[], keep: FieldsToKeep): Field[] {
  const appended = new Map(
    (['point', 'cell'] as const)
      .flatMap((association) => appendFields(partitions, association, keep))
      .map((field) => [keyOf(field), field]),
  );
  const firstOfEach = new Map<string, Field>();
  for (const field of partitions.flatMap((partition) => partition.fields)) {
    if (!firstOfEach.has(keyOf(field))) firstOfEach.set(keyOf(field), field);
  }
  return [...firstOfEach].flatMap(([key, field]) => {
    if (field.association === 'basis') {
      log.warning(`${labelOf(field)} is left out: its values are numbered within each partition.`);
    }
    if (field.association !== 'whole') return appended.get(key) ?? [];
    const isKept = keep === 'union' || partitions.every((data) => data.field(field.name, 'whole'));
    return isKept ? field : [];
  });
}

/** Has all partitions mark their ghosts in one field, unless they do, and with them what levels cover. */
function withCommonMarks(partitions: readonly DataSet[], isJoined: boolean): readonly DataSet[] {
  for (const place of ['point', 'cell'] as const) {
    const namesIn = ({ fields }: DataSet): string =>
      fields
        .flatMap((each) => (each.association === place && marksGhosts(each) ? each.name : []))
        .join();
    const isNested = place === 'cell' && isJoined && partitions.some(({ ties }) => ties?.nesting);
    if (!isNested && new Set(partitions.map(namesIn)).size === 1) continue;
    partitions = partitions.map((data) => {
      const marks = place === 'cell' ? cellMarks(data, isJoined) : pointMarks(data);
      return withMarks(data, place, marks ?? allocateTypedArray(UInt8, data[`${place}Count`]));
    });
  }
  return partitions;
}

/**
 * Appends all partitions into one data set, without merging points. In a union, a field that some
 * partitions lack is NaN there (0 for integers, empty for text), with a warning. A `whole` field
 * comes from the first partition that has it. A single partition is returned as it is. Partitions
 * that were one mesh stay so: the result's `ties` record their seams.
 */
export function appendPartitions(data: AnyDataSet, options: AppendOptions = {}): DataSet {
  checkOptionNames('appendPartitions', options, ['keep']);
  const { keep = 'union' } = options;
  checkedKeep(keep);
  const partitions = partitionsOf(data);
  if (partitions.length === 1) return partitions[0];
  const cells = appendCells(partitions.map((partition) => partition.cells));
  const { seams, cycle, time } = wholeOf(data);
  if (partitions.length === 0) {
    const metadata = { ...(cycle !== undefined && { cycle }), ...(time !== undefined && { time }) };
    return new DataSet({ cells, points: allocateArray(Vec3f, 0), metadata });
  }

  const { coordinateSystem, metadata } = partitions[0];
  return new DataSet({
    cells,
    points: mergePoints(partitions),
    fields: mergeFields(withCommonMarks(partitions, seams === 'join' || seams === 'blocks'), keep),
    coordinateSystem,
    metadata: { name: metadata.name, cycle: cycle ?? metadata.cycle, time: time ?? metadata.time },
    ties: appendedTies(partitions, seams),
  });
}
