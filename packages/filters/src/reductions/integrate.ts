import { type ArrayHandle, castArray, constantArray, wrapArray } from '@meshwright/arrays';
import { cellMath } from '@meshwright/cell-math';
import { type DataSet, type Field, wholeField } from '@meshwright/dataset';
import { marksGhosts } from '@meshwright/dataset/internal';
import { defineFilter, type FilterContext, ghostFlags } from '@meshwright/engine';
import {
  cellIntegrator,
  dimensionOf,
  ghostsOption,
  isLinear,
  shapeOfEach,
  shapesThat,
} from '@meshwright/engine/internal';
import { DataError, Float64, Id } from '@meshwright/types';
import { flatten } from '@meshwright/types/internal';
import {
  AnyValue,
  constant,
  fieldIn,
  like,
  mapField,
  reduce,
  shapesPresent,
} from '@meshwright/worklet';
import { holdsAmounts, meshField, warnOfGeometry } from '../fields/derived.js';
import { tableOf } from './table.js';

/** The integral of a field over some partitions. */
interface Integral extends Pick<Field, 'name' | 'association' | 'componentNames'> {
  readonly sums: readonly number[];
  /** Whether some of those lack the field. */
  readonly isPartial?: boolean;
}

/** The measure of some partitions' cells of the highest dimension, and the integrals over those. */
interface Part {
  readonly dimension: number;
  readonly measure: number;
  readonly integrals: readonly Integral[];
}

const shareOfCell = mapField({
  name: 'shareOfCell',
  args: {
    value: fieldIn(AnyValue),
    factor: fieldIn(Float64),
    ghost: fieldIn(Id),
    shape: fieldIn(Id),
    dimension: constant(Id),
  },
  returns: like('value'),
  uses: { dimensionOf: cellMath.dimension },
  body: ({ value, factor, ghost, shape, dimension }, { dimensionOf }) =>
    ghost === 0 && dimensionOf(shape) === dimension ? value * factor : 0,
});

function fieldsToIntegrate(
  data: DataSet,
  named: Field | undefined,
  ghosts: Field | undefined,
): Field[] {
  if (named) return [named];
  return data.fields.filter(
    (field) =>
      ['point', 'cell'].includes(field.association) &&
      holdsAmounts(field) &&
      field !== ghosts &&
      !marksGhosts(field),
  );
}

/** `part`, which adds nothing unless its cells have `dimension`. */
function inDimension(part: Part, dimension: number): Part {
  if (part.dimension === dimension) return part;
  const integrals = part.integrals.map((each) => ({
    ...each,
    sums: each.sums.map(() => 0),
    isPartial: false,
  }));
  return { dimension, measure: 0, integrals };
}

/** The fields come in the order in which the partitions first have them. */
function added(earlier: Part, later: Part): Part {
  const dimension = Math.max(earlier.dimension, later.dimension);
  const parts = [earlier, later].map((part) => inDimension(part, dimension));
  const keyOf = ({ association, name }: Integral): string => `${association} ${name}`;
  const keys = new Set(parts.flatMap(({ integrals }) => integrals.map(keyOf)));
  const integrals = [...keys].map((key): Integral => {
    const found = parts.map((part) => part.integrals.find((each) => keyOf(each) === key));
    const [first, second] = found.filter((each) => each !== undefined);
    if (second && second.sums.length !== first.sums.length)
      throw new DataError(
        `Partitions differ in the number of components of ${JSON.stringify(first.name)}.`,
      );
    return {
      ...first,
      sums: first.sums.map((sum, c) => sum + (second?.sums[c] ?? 0)),
      isPartial: found.some((each, n) => (each ? each.isPartial : parts[n].measure > 0)),
    };
  });
  return { dimension, measure: parts[0].measure + parts[1].measure, integrals };
}

/** Gives the function that sums `value` times `factor` over the cells that count. */
function summing(
  { cells }: DataSet,
  ghost: ArrayHandle,
  dimension: number,
  context: FilterContext,
) {
  const shape = shapeOfEach(cells);
  return async (
    values: ArrayHandle,
    factor: ArrayHandle = constantArray(Float64, 1, cells.cellCount),
  ): Promise<number[]> => {
    const value = castArray(values, Float64);
    const shares = await context.invoke(shareOfCell, { value, factor, ghost, shape, dimension });
    return flatten(await reduce(shares, context)) as number[];
  };
}

/**
 * Integrates fields over the cells of the highest dimension in all partitions, leaving ghost cells
 * out. The result has no cells, and `whole` fields of one value each: that `dimension`, the cells'
 * total `measure`, and each integral under its field's name. Where two would have one name, the
 * association is added, as in `mass (cell)`. A volume-dependent field is summed, as it is an integral
 * over each cell already.
 *
 * @example
 * const mass = (await integrate(mesh, { field: 'density' })).requireField('density').values.get(0);
 */
export const integrate = defineFilter({
  name: 'integrate',
  group: 'Measure',
  description: 'Gives the length, area or volume of all partitions, and the integrals of fields.',
  ignoresOtherFields: ({ field }) => field !== undefined,
  options: {
    field: {
      ...meshField,
      optional: true,
      description: 'The field to integrate. Default: all but ids, flags and text.',
    },
    ghosts: ghostsOption,
  },
  accepts: shapesThat(isLinear),
  async reduce(data, options, context): Promise<Part> {
    warnOfGeometry(data, context);
    if (!options.field && data.fields.some(({ association }) => association === 'basis'))
      context.warn('finite-element fields are left out. Use tessellate first to integrate them.');
    const dimension = Math.max(0, ...(await shapesPresent(data.cells, context)).map(dimensionOf));
    const sum = summing(
      data,
      await ghostFlags(data, 'cell', context, options.ghosts),
      dimension,
      context,
    );
    const integrator = await cellIntegrator(data, context);
    const measures = await integrator.measures(Float64);
    const [measure] = await sum(measures);

    const integrals: Integral[] = [];
    for (const field of fieldsToIntegrate(data, options.field, options.ghosts)) {
      const { name, association, componentNames, values, volumeDependent } = field;
      const sums = await (association === 'cell'
        ? sum(values, volumeDependent ? undefined : measures)
        : sum(await integrator.integrals(values)));
      integrals.push({ name, association, componentNames, sums });
    }
    return { dimension, measure, integrals };
  },
  fold: added,
  after(
    [{ dimension, measure, integrals } = { dimension: 0, measure: 0, integrals: [] }],
    _,
    __,
    { warn },
  ) {
    const names = ['dimension', 'measure', ...integrals.map(({ name }) => name)];
    const columns = integrals.map(({ name, association, componentNames, sums, isPartial }) => {
      if (isPartial)
        warn(`${JSON.stringify(name)} is integrated over only the partitions that have it.`);
      const isShared = names.indexOf(name) !== names.lastIndexOf(name);
      const values = wrapArray(Float64Array.from(sums), sums.length);
      return wholeField(isShared ? `${name} (${association})` : name, values, { componentNames });
    });
    return tableOf([
      wholeField('dimension', [dimension]),
      wholeField('measure', [measure]),
      ...columns,
    ]);
  },
});
