// From any data set to linear cells of at most two dimensions that know where they come from.
import { indexArray } from '@meshwright/arrays';
import {
  type AnyDataSet,
  cellField,
  type DataSet,
  type Field,
  PartitionedDataSet,
  partitionsOf,
  pointField,
  toHost,
} from '@meshwright/dataset';
import { wholeOf } from '@meshwright/dataset/internal';
import {
  externalFaces,
  type FilterOptions,
  removeGhostCells,
  tessellate,
} from '@meshwright/filters';

/** The name of the point field, and of the cell field, that hold the ids in the source partition. */
export const SOURCE_IDS = 'meshwright:source-ids';

/** How high-order cells are tessellated, which fields are kept, and where the work is done. */
export interface SurfaceOptions extends FilterOptions {
  /** As for `tessellate`. */
  readonly tolerance?: number;
  /** As for `tessellate`. */
  readonly maxDepth?: number;
}

const isOfBasis = ({ association }: Field): boolean => association === 'basis';

function withSourceIds(data: DataSet): DataSet {
  return data
    .withField(pointField(SOURCE_IDS, indexArray(data.pointCount)))
    .withField(cellField(SOURCE_IDS, indexArray(data.cellCount)));
}

/** `data` with each partition changed, and all that belongs to the whole kept. */
const withEach = (data: AnyDataSet, change: (partition: DataSet) => DataSet): PartitionedDataSet =>
  new PartitionedDataSet(partitionsOf(data).map(change), wholeOf(data));

/** Finite elements do not outlive the removal of cells, so a mesh with ghosts is tessellated first. */
async function readyToLoseGhosts(
  data: PartitionedDataSet,
  options: SurfaceOptions,
): Promise<PartitionedDataSet> {
  if (!data.partitions.some(({ fields }) => fields.some(isOfBasis))) return data;
  const { device, signal, scope, tolerance, maxDepth } = options;
  const plain = withEach(data, (each) =>
    each.with({ fields: each.fields.filter((field) => !isOfBasis(field)) }),
  );
  const { cellCount } = await removeGhostCells(plain, { device, signal, scope });
  return cellCount < data.cellCount
    ? tessellate(data, { device, signal, scope, tolerance, maxDepth })
    : data;
}

function andSourceIds(fields: FilterOptions['fieldsToPass']): FilterOptions['fieldsToPass'] {
  if (fields === 'none') return [SOURCE_IDS];
  if (typeof fields !== 'object' || 'exclude' in fields) return fields;
  return [...('select' in fields ? fields.select : fields), SOURCE_IDS];
}

/** What can be seen of each partition, on the host. */
export async function surfacesOf(
  data: AnyDataSet,
  options: SurfaceOptions,
): Promise<PartitionedDataSet> {
  const { device, signal, scope, fieldsToPass } = options;
  const traced = withEach(data, withSourceIds);
  const run = { device, signal, scope };
  // A partition that stands apart is closed where its ghosts begin. In one mesh, covered cells hide faces.
  const isJoined = traced.seams === 'join' || traced.seams === 'blocks';
  const solid = isJoined
    ? traced
    : await removeGhostCells(await readyToLoseGhosts(traced, options), run);
  const faces = await externalFaces(solid, {
    ...options,
    fieldsToPass: andSourceIds(fieldsToPass),
  });
  return toHost(await removeGhostCells(faces, run));
}
