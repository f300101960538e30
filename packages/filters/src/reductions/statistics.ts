import { type ArrayHandle, componentArray } from '@meshwright/arrays';
import { type Field, wholeField } from '@meshwright/dataset';
import { defineFilter, ghostFlags } from '@meshwright/engine';
import { ghostsOption } from '@meshwright/engine/internal';
import { DataError, Float64, type Vec4, Vec4f64, vecMath } from '@meshwright/types';
import { constant, mapField, reduce } from '@meshwright/worklet';
import { meshField, placeOf } from '../fields/derived.js';
import { tableOf } from './table.js';
import { combineTallies, countedIn, perRun, RUN, type Tally, tally } from './tally.js';

/** The sums of the first four powers of the values' distances from `center`, counted in `unit`s. */
const sumPowers = mapField({
  name: 'sumPowers',
  args: { ...countedIn, center: constant(Float64), unit: constant(Float64) },
  returns: Vec4f64,
  uses: { RUN },
  body: ({ values, skip, center, unit, index }, { RUN }) => {
    const sums: Vec4 = [0, 0, 0, 0];
    for (let at = index * RUN, end = Math.min(at + RUN, values.length); at < end; at++) {
      const value = values.get(at);
      if (skip.get(at) !== 0 || !Number.isFinite(value)) continue;
      const d = (value - center) / unit;
      sums[0] += d;
      sums[1] += d * d;
      sums[2] += d * d * d;
      sums[3] += d * d * d * d;
    }
    return sums;
  },
});

/** Powers are taken about the mean, so nothing cancels, and of shares of the range, so none overflows. */
function scaleOf({ count, sum, min, max }: Tally): { center: number; unit: number } {
  return {
    center: count > 0 ? Math.max(min, Math.min(sum / count, max)) : 0,
    unit: max > min ? max - min : 1,
  };
}

/** Some values' tally, and the sums of their powers on the scale of that. */
interface Moments {
  readonly found: Tally;
  readonly powers: Vec4;
}

interface Part {
  readonly name: string;
  readonly components: readonly Moments[];
}

/** Brings each part's powers to the scale of all, by the binomial theorem. */
function merged(parts: readonly Moments[]): Moments {
  const found = combineTallies(parts.map((part) => part.found));
  const { center, unit } = scaleOf(found);
  const rescaled = parts.map(({ found: own, powers }): Vec4 => {
    const n = own.count;
    const d = n > 0 ? (scaleOf(own).center - center) / unit : 0;
    const ratio = own.max > own.min ? scaleOf(own).unit / unit : 0;
    const [p1, p2, p3, p4] = powers.map((power, k) => power * ratio ** (k + 1));
    return [
      p1 + n * d,
      p2 + d * (2 * p1 + n * d),
      p3 + d * (3 * p2 + d * (3 * p1 + n * d)),
      p4 + d * (4 * p3 + d * (6 * p2 + d * (4 * p1 + n * d))),
    ];
  });
  return { found, powers: rescaled.reduce((a, b) => vecMath.add(a, b), [0, 0, 0, 0]) };
}

function describe({ found, powers }: Moments): Record<string, number> {
  const [{ count, sum }, { center, unit }] = [found, scaleOf(found)];
  // `drift` is what rounding left between the centre and the true mean.
  const [drift, p2, p3, p4] = powers.map((power) => power / count);
  const m2 = Math.max(0, p2 - drift ** 2);
  const m3 = p3 - 3 * drift * p2 + 2 * drift ** 3;
  const m4 = p4 - 4 * drift * p3 + 6 * drift ** 2 * p2 - 3 * drift ** 4;
  return {
    count,
    min: count > 0 ? found.min : NaN,
    max: count > 0 ? found.max : NaN,
    sum,
    mean: center + drift * unit,
    variance: m2 * unit ** 2,
    standardDeviation: Math.sqrt(m2) * unit,
    skewness: m3 / m2 ** 1.5,
    kurtosis: m4 / m2 ** 2 - 3,
  };
}

function componentsOf({ values }: Field): ArrayHandle[] {
  return Array.from({ length: values.type.width }, (_, c) => componentArray(values, c));
}

/**
 * Describes a field's values over all partitions. The result has no cells, and the `whole` fields
 * `count`, `min`, `max`, `sum`, `mean`, `variance`, `standardDeviation`, `skewness` and `kurtosis`,
 * with a value for each component. They are those of the population, and the kurtosis is the excess.
 * Ghosts and values that are not finite are left out.
 *
 * @example
 * const mean = (await statistics(mesh, { field: 'energy' })).requireField('mean').values.get(0);
 */
export const statistics = defineFilter({
  name: 'statistics',
  group: 'Measure',
  description: "Gives a field's range, mean, variance and higher moments, over all partitions.",
  ignoresOtherFields: true,
  owners: true,
  options: {
    field: { ...meshField, description: 'The field to describe.' },
    ghosts: ghostsOption,
  },
  async reduce(data, { field, ghosts }, context): Promise<Part> {
    const skip = await ghostFlags(data, placeOf(field), context, ghosts);
    const components: Moments[] = [];
    for (const values of componentsOf(field)) {
      const found = await tally(values, skip, context);
      const runs = await context.invoke(
        sumPowers,
        { values, skip, ...scaleOf(found) },
        perRun(values),
      );
      components.push({ found, powers: await reduce(runs, context) });
    }
    return { name: field.name, components };
  },
  fold({ name, components }, later) {
    if (later.components.length !== components.length)
      throw new DataError(
        `Partitions differ in the number of components of ${JSON.stringify(name)}.`,
      );
    return { name, components: components.map((each, c) => merged([each, later.components[c]])) };
  },
  after([part]) {
    const rows = (part?.components ?? [merged([])]).map(describe);
    return tableOf(
      Object.keys(rows[0]).map((name) =>
        wholeField(
          name,
          rows.map((row) => row[name]),
        ),
      ),
    );
  },
});
