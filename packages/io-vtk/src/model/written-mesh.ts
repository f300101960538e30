// The steps from a mesh to the data sets that go into files.
import {
  type AnyDataSet,
  appendPartitions,
  type DataSet,
  PartitionedDataSet,
  partitionsOf,
} from '@meshwright/dataset';
import { wholeOf } from '@meshwright/dataset/internal';
import { isJoined, withTimeOf, type WrittenWhole } from '@meshwright/io/internal';
import { withGhostArrays } from './ghost-arrays.js';
import { type DataSetKind, naturalKind } from './natural-kind.js';
import { withTiesField } from './stored-ties.js';
import type { Target } from './target.js';
import { writable } from './writable.js';

/** What the partitions of one mesh share as they are written. */
export interface WrittenMesh extends WrittenWhole {
  /** Whether it is a data set alone, whose name tells it from no other. */
  readonly isPlain?: boolean;
}

export function writtenMesh(data: AnyDataSet): WrittenMesh {
  return { ...wholeOf(data), count: partitionsOf(data).length, isPlain: data.kind === 'data-set' };
}

function withAdditions(
  data: DataSet,
  kind: DataSetKind,
  mesh: WrittenMesh,
  target: Target,
): DataSet {
  const marking = {
    isJoined: isJoined(mesh),
    hidesAroundPoints: kind === 'vts',
  };
  return withTiesField(withGhostArrays(data, marking, target), kind, !mesh.isPlain);
}

/** A partition of `mesh` as it goes into a file of this `kind`. */
export function writtenPartition(
  data: DataSet,
  kind: DataSetKind,
  mesh: WrittenMesh,
  target: Target,
): DataSet {
  return withAdditions(writable(withTimeOf(mesh, data), target), kind, mesh, target);
}

/** `data` with no two of the pieces in it joined. */
function keptApart(data: DataSet): DataSet {
  const pieces = data.ties?.pieces?.map((piece, block) => ({ ...piece, block }));
  return data.with({ ties: { ...data.ties, pieces } });
}

/** All of `data` appended, as it goes into a file of this `kind`. Default: the kind that suits it. */
export function writtenWhole(data: AnyDataSet, target: Target, kind?: DataSetKind): DataSet {
  const whole = wholeOf(data);
  const partitions = partitionsOf(data).map((each) =>
    writable(
      each.with({
        metadata: {
          ...each.metadata,
          time: whole.time ?? each.metadata.time,
          cycle: whole.cycle ?? each.metadata.cycle,
        },
      }),
      target,
    ),
  );
  const appended = appendPartitions(new PartitionedDataSet(partitions, whole));
  // One file is one mesh, so its pieces have to say that they are not.
  const one = whole.seams === 'keep' ? keptApart(appended) : appended;
  const timed = partitions.length > 0 ? one : writable(one, target);
  return withAdditions(timed, kind ?? naturalKind(one), writtenMesh(data), target);
}
