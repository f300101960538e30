import { arrayFrom } from '@meshwright/arrays';
import { cellField } from '@meshwright/dataset';
import { Float64 } from '@meshwright/types';
import { expect } from 'vitest';
import {
  cellAverage,
  cellMeasures,
  crossProduct,
  dotProduct,
  elevation,
  fieldToColors,
  generateIds,
  gradient,
  histogram,
  integrate,
  magnitude,
  pointAverage,
  statistics,
} from '../../../src/index.js';
import { cellsOf, cross, dot, range } from '../../meshes.js';
import { SLOPE } from '../zoo.js';

const valuesOf = (data, name, association) => [...data.requireField(name, association).values];
const close = (value, digits = 5) =>
  Array.isArray(value) ? value.map((each) => close(each, digits)) : expect.closeTo(value, digits);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const mean = (numbers) => sum(numbers) / numbers.length;
const within = (slope, { dimension }) => slope.map((x, axis) => (axis < dimension ? x : 0));

/** Expects `value` at each point that a cell uses, and zeros at the others. */
function expectAtPoints(output, name, value) {
  const used = new Set(cellsOf(output).flatMap(({ pointIds }) => pointIds));
  const zero = Array.isArray(value) ? value.map(() => 0) : 0;
  expect(valuesOf(output, name, 'point')).toEqual(
    close(range(output.pointCount).map((id) => (used.has(id) ? value : zero))),
  );
}

/** `gradient`, of the linear field at the cells' centres. */
function gradientInCells(data, options) {
  const linear = valuesOf(data, 'linear');
  const values = cellsOf(data).map(({ pointIds }) => mean(pointIds.map((id) => linear[id])));
  return gradient(data.withField(cellField('zoned', arrayFrom(Float64, values))), options);
}

export default [
  {
    filter: cellAverage,
    options: {},
    check(output, input) {
      const swirl = valuesOf(input, 'swirl');
      const expected = cellsOf(input).map(({ pointIds }) =>
        range(3).map((c) => mean(pointIds.map((id) => swirl[id][c]))),
      );
      expect(valuesOf(output, 'swirl', 'cell')).toEqual(close(expected));
      expect(output.field('pointId', 'cell')).toBeUndefined();
    },
  },
  {
    filter: pointAverage,
    options: { field: 'cellId', output: 'mean' },
    check(output, input) {
      const cells = cellsOf(input);
      const around = (id) => range(cells.length).filter((n) => cells[n].pointIds.includes(id));
      expect(valuesOf(output, 'mean')).toEqual(
        close(range(input.pointCount).map((id) => mean(around(id)) || 0)),
      );
    },
  },
  {
    filter: gradient,
    label: 'of a point field',
    options: { field: 'linear' },
    check: (output, _, kind) => expectAtPoints(output, 'gradient', within(SLOPE, kind)),
  },
  {
    filter: gradient,
    label: 'of a flow',
    options: { field: 'swirl', divergence: true, vorticity: true, qCriterion: true },
    on: ({ dimension }) => dimension > 1,
    check(output, _, { dimension }) {
      const stretch = dimension === 3 ? 0.5 : 0;
      expectAtPoints(output, 'gradient', [0, -1, 0, 1, 0, 0, 0, 0, stretch]);
      expectAtPoints(output, 'divergence', stretch);
      expectAtPoints(output, 'vorticity', [0, 0, 2]);
      expectAtPoints(output, 'qCriterion', 1 - stretch ** 2 / 2);
    },
  },
  {
    filter: gradientInCells,
    options: { field: 'zoned' },
    check(output, input, kind) {
      expect(valuesOf(output, 'gradient', 'cell')).toEqual(
        close(range(input.cellCount).map(() => within(SLOPE, kind))),
      );
    },
  },
  {
    filter: magnitude,
    options: { field: 'swirl' },
    check(output, input) {
      expect(valuesOf(output, 'magnitude')).toEqual(
        close(valuesOf(input, 'swirl').map((v) => Math.hypot(...v))),
      );
    },
  },
  {
    filter: dotProduct,
    options: { field: 'swirl', other: 'swirl' },
    check(output, input) {
      expect(valuesOf(output, 'dotProduct')).toEqual(
        close(valuesOf(input, 'swirl').map((v) => dot(v, v))),
      );
    },
  },
  {
    filter: crossProduct,
    options: { field: 'swirl', vector: SLOPE },
    check(output, input) {
      expect(valuesOf(output, 'crossProduct')).toEqual(
        close(valuesOf(input, 'swirl').map((v) => cross(v, SLOPE))),
      );
    },
  },
  {
    filter: elevation,
    options: { from: [1, 0, 0], to: [3, 0, 0], min: 10, max: 20, clamp: true },
    check(output, input) {
      expect(valuesOf(output, 'elevation')).toEqual(
        close([...input.points].map(([x]) => Math.max(10, Math.min(5 + 5 * x, 20)))),
      );
    },
  },
  {
    filter: generateIds,
    options: {},
    check(output, input) {
      expect(valuesOf(output, 'pointIds', 'point')).toEqual(range(input.pointCount));
      expect(valuesOf(output, 'cellIds', 'cell')).toEqual(range(input.cellCount));
    },
  },
  {
    filter: cellMeasures,
    options: {},
    check(output, _, { measure }) {
      expect(sum(valuesOf(output, 'measure'))).toBeCloseTo(measure, 5);
      expect(valuesOf(output, 'measure').every((size) => size > 0)).toBe(true);
    },
  },
  {
    filter: fieldToColors,
    options: { field: 'mass', colormap: 'grey', min: 1, max: 2.25 },
    check(output, input) {
      const greys = valuesOf(input, 'mass').map((mass) => (mass - 1) * 204);
      expect(valuesOf(output, 'colors', 'cell')).toEqual(greys.map((x) => [x, x, x, 255]));
    },
  },
  {
    filter: histogram,
    options: { field: 'material', bins: 3, min: 0, max: 2 },
    check(output, input) {
      const materials = valuesOf(input, 'material');
      expect(valuesOf(output, 'count')).toEqual(
        range(3).map((n) => materials.filter((each) => each === n).length),
      );
      expect(valuesOf(output, 'upper')).toEqual(close([2 / 3, 4 / 3, 2]));
    },
  },
  {
    filter: statistics,
    options: { field: 'wavy' },
    check(output, input) {
      const values = valuesOf(input, 'wavy');
      expect(valuesOf(output, 'count')).toEqual([values.length]);
      if (values.length === 0) return expect(valuesOf(output, 'mean')).toEqual([NaN]);
      const moment = (power) => mean(values.map((x) => (x - mean(values)) ** power));
      const expected = {
        min: Math.min(...values),
        max: Math.max(...values),
        sum: sum(values),
        mean: mean(values),
        variance: moment(2),
        standardDeviation: Math.sqrt(moment(2)),
        skewness: moment(3) / moment(2) ** 1.5,
        kurtosis: moment(4) / moment(2) ** 2 - 3,
      };
      for (const [name, value] of Object.entries(expected))
        expect(valuesOf(output, name)).toEqual(close([value], 10));
    },
  },
  {
    filter: integrate,
    options: {},
    check(output, _, kind) {
      const centroid = kind.name === 'extruded' ? [0, 0, 1] : within([2, 1.5, 1], kind);
      expect(valuesOf(output, 'dimension')).toEqual([kind.dimension]);
      expect(valuesOf(output, 'measure')).toEqual(close([kind.measure]));
      expect(valuesOf(output, 'linear')).toEqual(close([kind.measure * dot(SLOPE, centroid)]));
      expect(output.field('cellId')).toBeUndefined();
    },
  },
];
