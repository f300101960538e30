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

/** A field to integrate, as plain data. */
interface Integrand extends Pick<Field, 'name' | 'association' | 'componentNames'> {
  readonly width: number;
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

/** Each integrand once, in the order in which the partitions first have them. */
function distinct(integrands: readonly Integrand[]): Integrand[] {
  const found = new Map<string, Integrand>();
  for (const each of integrands) {
    const key = `${each.association} ${each.name}`;
    if ((found.get(key) ?? each).width !== each.width)
      throw new DataError(
        `Partitions differ in the number of components of ${JSON.stringify(each.name)}.`,
      );
    found.set(key, each);
  }
  return [...found.values()];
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
  before: {
    async survey(data, { field, ghosts }, context) {
      const shapes = await shapesPresent(data.cells, context);
      const integrands = fieldsToIntegrate(data, field, ghosts).map(
        ({ name, association, componentNames, values }): Integrand => ({
          name,
          association,
          componentNames,
          width: values.type.width,
        }),
      );
      return { dimension: Math.max(0, ...shapes.map(dimensionOf)), integrands };
    },
    combine: (surveys) => ({
      dimension: surveys.reduce((highest, { dimension }) => Math.max(highest, dimension), 0),
      integrands: distinct(surveys.flatMap(({ integrands }) => integrands)),
    }),
  },
  async reduce(data, options, context, { dimension, integrands }) {
    warnOfGeometry(data, context);
    if (!options.field && data.fields.some(({ association }) => association === 'basis'))
      context.warn('finite-element fields are left out. Use tessellate first to integrate them.');
    const sum = summing(
      data,
      await ghostFlags(data, 'cell', context, options.ghosts),
      dimension,
      context,
    );
    const integrator = await cellIntegrator(data, context);
    const measures = await integrator.measures(Float64);
    const [measure] = await sum(measures);

    const own = fieldsToIntegrate(data, options.field, options.ghosts);
    const integrals: number[][] = [];
    for (const { name, association, width } of integrands) {
      const { values, volumeDependent } =
        own.find((field) => field.name === name && field.association === association) ?? {};
      if (!values && measure > 0)
        context.warn(
          `${JSON.stringify(name)} is integrated over only the partitions that have it.`,
        );
      if (!values) integrals.push(new Array<number>(width).fill(0));
      else if (association === 'cell')
        integrals.push(await sum(values, volumeDependent ? undefined : measures));
      else integrals.push(await sum(await integrator.integrals(values)));
    }
    return { measure, integrals };
  },
  fold: (earlier, later) => ({
    measure: earlier.measure + later.measure,
    integrals: earlier.integrals.map((sums, n) =>
      sums.map((sum, c) => sum + later.integrals[n][c]),
    ),
  }),
  after([{ measure = 0, integrals = [] } = {}], _, { dimension, integrands }) {
    const names = ['dimension', 'measure', ...integrands.map(({ name }) => name)];
    const columns = integrands.map(({ name, association, componentNames, width }, n) => {
      const totals = Float64Array.from({ length: width }, (_, c) => integrals[n]?.[c] ?? 0);
      const isShared = names.indexOf(name) !== names.lastIndexOf(name);
      return wholeField(isShared ? `${name} (${association})` : name, wrapArray(totals, width), {
        componentNames,
      });
    });
    return tableOf([
      wholeField('dimension', [dimension]),
      wholeField('measure', [measure]),
      ...columns,
    ]);
  },
});
