import { type ArrayHandle, castArray } from '@meshwright/arrays';
import { logger } from '@meshwright/log';
import { Float32, Float64, OptionError, type ScalarType } from '@meshwright/types';
import { checkOptionNames, converterTo, convertsExactly } from '@meshwright/types/internal';
import type { DataSet } from './data-set.js';
import { labelOf } from './field.js';
import { type AnyDataSet, PartitionedDataSet } from './partitioned-data-set.js';

const log = logger('dataset');

/** The options of {@link convertFields}. */
export interface ConvertFieldsOptions {
  /** The scalar types that are expected, the most wanted first. Default: `Float32`, `Float64`. */
  readonly types?: readonly ScalarType[];
  /** Whether to convert the points too. Default: false. */
  readonly points?: boolean;
}

function keepsValues(values: ArrayHandle, type: ScalarType): boolean {
  const convert = converterTo(type);
  for (const before of values.toTypedArray()) {
    const after = convert(before);
    // Unlike `===`, order compares a number with a bigint exactly.
    if (!(after >= before && after <= before) && !Object.is(after, before)) return false;
  }
  return true;
}

/** The type that loses least where none is exact: the widest, and of those a float. */
function widest(types: readonly ScalarType[]): ScalarType {
  return types.toSorted((a, b) => b.bytes - a.bytes || Number(b.isFloat) - Number(a.isFloat))[0];
}

/**
 * Gives every field one of the expected scalar types, as a view that copies nothing. A field keeps
 * its own type if it can, or takes the first that holds its values. If none does it takes the
 * widest, with a warning. Fields of text are left as they are.
 *
 * @example
 * const forGpu = convertFields(data, { types: [Float32, Int32], points: true });
 */
export function convertFields<D extends AnyDataSet>(data: D, options?: ConvertFieldsOptions): D;
export function convertFields(data: AnyDataSet, options: ConvertFieldsOptions = {}): AnyDataSet {
  checkOptionNames('convertFields', options, ['types', 'points']);
  const { types = [Float32, Float64], points = false } = options;
  if (types.length === 0 || types.some((type) => type?.kind !== 'scalar')) {
    throw new OptionError('Expected one or more scalar types, such as Float32, in `types`.');
  }
  const warnings = new Set<string>();
  const convert = (values: ArrayHandle, label: string): ArrayHandle => {
    const { scalar } = values.type;
    const exact =
      types.find((type) => type.name === scalar.name) ??
      types.find((type) => convertsExactly(scalar, type)) ??
      types.find((type) => keepsValues(values, type));
    const type = exact ?? widest(types);
    if (!exact)
      warnings.add(`${label} has values that change from ${scalar.name} to ${type.name}.`);
    return castArray(values, type);
  };
  const convertPartition = (partition: DataSet): DataSet =>
    partition.with({
      points: points ? convert(partition.points, 'The array of points') : partition.points,
      fields: partition.fields.map((field) =>
        field.strings ? field : { ...field, values: convert(field.values, labelOf(field)) },
      ),
    });
  const converted =
    data.kind === 'data-set'
      ? convertPartition(data)
      : new PartitionedDataSet(data.partitions.map(convertPartition));
  for (const warning of warnings) log.warning(warning);
  return converted;
}
