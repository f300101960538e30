// From any data set to linear cells of at most two dimensions that know where they come from.
import { indexArray } from '@meshwright/arrays';
import {
  cellField,
  type DataSet,
  type Field,
  PartitionedDataSet,
  pointField,
  toHost,
} from '@meshwright/dataset';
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

/** Finite elements do not outlive the removal of cells, so those beside ghosts are tessellated first. */
async function readyToLoseGhosts(data: DataSet, options: SurfaceOptions): Promise<DataSet> {
  if (!data.fields.some(isOfBasis)) return data;
  const { device, signal, scope, tolerance, maxDepth } = options;
  const plain = data.with({ fields: data.fields.filter((field) => !isOfBasis(field)) });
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
  partitions: readonly DataSet[],
  options: SurfaceOptions,
): Promise<PartitionedDataSet> {
  const { device, signal, scope, fieldsToPass } = options;
  const ready: DataSet[] = [];
  for (const data of partitions) ready.push(await readyToLoseGhosts(withSourceIds(data), options));
  const real = await removeGhostCells(new PartitionedDataSet(ready), { device, signal, scope });
  return toHost(
    await externalFaces(real, { ...options, fieldsToPass: andSourceIds(fieldsToPass) }),
  );
}
