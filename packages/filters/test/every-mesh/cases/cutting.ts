import { expect } from 'vitest';
import { clip, extractRegion, isoVolume, slice } from '../../../src/index.js';
import { cellsOf, dot, minus } from '../../meshes.js';
import { totalOf } from '../../pieces.js';
import { SLOPE } from '../zoo.js';

const fillsBox = ({ name }) => !['extruded', 'empty'].includes(name);

/** A linear field is still itself, every point is used, and each cell knows where it comes from. */
function expectSound(output, input) {
  const [points, linear] = [[...output.points], [...output.field('linear').values]];
  points.forEach((point, n) => expect(linear[n]).toBeCloseTo(dot(point, SLOPE), 10));
  expect(new Set(output.cells.connectivity).size).toBe(output.pointCount);
  const ids = new Set(input.field('pointId').values);
  expect([...output.field('pointId').values].every((id) => ids.has(id))).toBe(true);

  const sources = cellsOf(input).map(({ pointIds }) => pointIds.map((id) => input.points.get(id)));
  cellsOf(output).forEach(({ pointIds }, n) => {
    const source = sources[output.field('cellId').values.get(n)];
    const within = (x, c) =>
      source.some((p) => p[c] <= x + 1e-9) && source.some((p) => p[c] >= x - 1e-9);
    expect(pointIds.every((id) => points[id].every(within))).toBe(true);
  });
}

const withInverse = (label, options) => ({
  filter: clip,
  label,
  options,
  async check(output, input, { measure }) {
    const rest = await clip(input, { ...options, invert: !options.invert });
    expectSound(output, input);
    expect([output.cellCount > 0, rest.cellCount > 0]).toEqual([measure > 0, measure > 0]);
    expect(totalOf(output) + totalOf(rest)).toBeCloseTo(measure, 9);
  },
});

// No cut halves an edge, where 32 and 64 bits could differ on which end is nearer.
const box = [0.613, 2.313, -1, 1.687, -1, 1.229];

export default [
  withInverse('by a field', { field: 'wavy', value: 0.21 }),
  withInverse('by a plane', { origin: [1.317, 1, 1], normal: [2, 1.03, 0.41] }),
  withInverse('by a sphere', { center: [1, 0.1, 0.2], radius: 1.7, invert: true }),
  withInverse('by a cylinder', { center: [1, 0.1, 0], axis: [0, 0.3, 1], radius: 1.35 }),
  withInverse('outside a box', { box }),
  {
    filter: clip,
    label: 'inside a box',
    options: { box, invert: true },
    on: fillsBox,
    check: (output, _, { dimension }) =>
      expect(totalOf(output)).toBeCloseTo(
        [1.7, 1.7 * 1.687, 1.7 * 1.687 * 1.229][dimension - 1],
        9,
      ),
  },
  {
    filter: isoVolume,
    options: { field: 'linear', min: 1.61, max: 2.13 },
    check(output, input, kind) {
      expectSound(output, input);
      expect(output.cellCount > 0).toBe(input.cellCount > 0);
      for (const value of output.field('linear').values)
        expect(Math.abs(value - 1.87)).toBeLessThan(0.26 + 1e-12);
      // The band spans the box's whole cross-section, and is 0.52 long in x.
      if (fillsBox(kind)) expect(totalOf(output)).toBeCloseTo((0.52 * kind.measure) / 4, 9);
    },
  },
  {
    filter: slice,
    options: { origin: [1.3, 0, 0, 2.6, 0, 0], normal: [1, 0, 0] },
    check(output, input, kind) {
      expectSound(output, input);
      const places = new Set([...output.points].map(([x]) => x.toFixed(9)));
      expect([...places].map(Number)).toEqual(input.cellCount > 0 ? [1.3, 2.6] : []);
      if (fillsBox(kind) && kind.dimension > 1)
        expect(totalOf(output)).toBeCloseTo(kind.measure / 2, 9);
    },
  },
  {
    filter: extractRegion,
    options: { center: [0.5, 0.5, 0.5], radius: 2.9 },
    check(output, input) {
      const isInside = (id) => Math.hypot(...minus(input.points.get(id), [0.5, 0.5, 0.5])) <= 2.9;
      const expected = cellsOf(input).flatMap(({ pointIds }, n) =>
        pointIds.every(isInside) ? [n] : [],
      );
      expect([...output.field('cellId').values]).toEqual(expected);
      expectSound(output, input);
    },
  },
];
