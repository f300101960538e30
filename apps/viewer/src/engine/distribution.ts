// The range and histogram of the values that give the colours.
import { wholeOf } from '@meshwright/dataset/internal';
import type { Drawable } from '@meshwright/three/drawable';
import {
  type AnyDataSet,
  type ArrayHandle,
  componentRanges,
  type Field,
  histogram,
  PartitionedDataSet,
  partitionsOf,
  pointField,
  type Range,
  uniformGrid,
  rangeMath,
  unionOfRanges,
  wrapArray,
} from 'meshwright';
import type { Distribution, FieldColoring } from '../protocol.js';
import { placeOf } from './summary.js';

const BINS = 48;

const knownLengths = new WeakMap<ArrayHandle, Range>();

function rangeOfLengths(values: ArrayHandle): Range {
  const [numbers, { width }] = [values.toTypedArray(), values.type];
  let [least, most] = [Infinity, -Infinity];
  for (let at = 0; at < numbers.length; at += width) {
    let squares = 0;
    for (let c = 0; c < width; c++) squares += Number(numbers[at + c]) ** 2;
    if (squares < least) least = squares;
    if (squares > most && squares < Infinity) most = squares;
  }
  return { min: Math.sqrt(least), max: most < 0 ? most : Math.sqrt(most) };
}

function rangeOf(arrays: readonly ArrayHandle[], component: number | undefined): Range {
  return unionOfRanges(
    arrays.flatMap((values) => {
      if (component !== undefined || values.type.width === 1)
        return componentRanges(values)[component ?? 0] ?? [];
      if (!knownLengths.has(values)) knownLengths.set(values, rangeOfLengths(values));
      return knownLengths.get(values)!;
    }),
  );
}

const isOfBasis = (data: AnyDataSet, name: string): boolean =>
  partitionsOf(data).some((partition) => partition.field(name, 'basis'));

/** The partitions that have the field, each with no other of its name. */
function withField(data: AnyDataSet, { name, association }: FieldColoring): PartitionedDataSet {
  // Lines of coefficients lie nowhere, so they have no seams.
  const whole = isOfBasis(data, name) ? {} : wholeOf(data);
  return new PartitionedDataSet(
    partitionsOf(data).flatMap((partition) => {
      const isIt = (field: Field): boolean =>
        field.name === name && placeOf(field, partition) === association;
      const field = partition.fields.find(isIt);
      if (!field || field.values.length === 0) return [];
      // The coefficients of finite elements are counted as if they were the points of a line.
      if (field.association === 'basis')
        return uniformGrid({
          dimensions: [field.values.length],
          fields: [pointField(name, field.values)],
        });
      return partition.with({
        fields: partition.fields.filter((each) => each.name !== name || isIt(each)),
      });
    }),
    whole,
  );
}

/** The histogram may round lengths to 32 bits, which must not take them out of its range. */
function binsOver({ min, max }: Range, areLengths: boolean): Partial<Range> & { bins: number } {
  const slack = areLengths ? 1e-6 : 0;
  return min < max ? { min: min * (1 - slack), max: max * (1 + slack), bins: BINS } : { bins: 1 };
}

/** The spread of a field in the result, or `undefined` if it has no finite value. */
export async function distributionOf(
  coloring: FieldColoring,
  { result, input, drawable }: { result: AnyDataSet; input: AnyDataSet; drawable: Drawable },
  signal: AbortSignal,
): Promise<Distribution | undefined> {
  const { name, association, component } = coloring;
  const valuesIn = ({ partitions }: PartitionedDataSet): ArrayHandle[] =>
    partitions.map((partition) => partition.requireField(name).values);
  const counted = withField(result, coloring);
  // A high-order field may pass beyond its stored values.
  const drawn = drawable.parts
    .flatMap(({ fields }) => fields)
    .filter((field) => field.name === name && field.association === association)
    .map(({ values, components }) => wrapArray(values, components));
  const range = rangeOf([...valuesIn(counted), ...drawn], component);
  if (rangeMath.isEmpty(range)) return undefined;

  const fullRange = unionOfRanges([
    range,
    rangeOf(valuesIn(withField(input, coloring)), component),
  ]);
  const bins = binsOver(
    fullRange,
    component === undefined && valuesIn(counted).some(({ type }) => type.width > 1),
  );
  const table = await histogram(counted, { field: name, component, ...bins, signal });
  return {
    range,
    fullRange,
    counts: Array.from(table.requireField('count').values, Number),
    counted: isOfBasis(result, name) ? 'coefficients' : association === 'cell' ? 'cells' : 'points',
  };
}
