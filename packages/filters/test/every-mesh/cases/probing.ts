import { advectParticles, FlowStatus, ftle, streamlines } from '@meshwright/flow';
import { expect } from 'vitest';
import { probe, probeGrid, probeLine } from '../../../src/index.js';
import { dot } from '../../meshes.js';
import { SLOPE } from '../zoo.js';

const valuesOf = (data, name) => [...data.requireField(name).values];
const isBox = ({ name, dimension }) => dimension > 1 && name !== 'extruded';
const ofDimension = (wanted) => (kind) => isBox(kind) && kind.dimension === wanted;

function expectLinear(output) {
  const [linear, valid] = [valuesOf(output, 'linear'), valuesOf(output, 'valid')];
  [...output.points].forEach((point, n) => {
    if (valid[n]) expect(linear[n]).toBeCloseTo(dot(SLOPE, point), 5);
    else expect(linear[n]).toBeNaN();
  });
}

/** The field `swirl` turns a point about the z axis, and lifts it. */
const swirled = ([x, y, z], time) => [
  x * Math.cos(time) - y * Math.sin(time),
  x * Math.sin(time) + y * Math.cos(time),
  z * Math.exp(time / 2),
];
const expectNear = (point, wanted) => point.forEach((x, c) => expect(x).toBeCloseTo(wanted[c], 5));

const tracing = [2, 3].flatMap((dimension) => {
  const seed = [2.3, 0.4, dimension === 3 ? 0.7 : 0];
  const common = { label: `${dimension}-D`, on: ofDimension(dimension) };
  const options = { field: 'swirl', seeds: [...seed, 9, 9, 9], step: 0.05, steps: 12 };
  return [
    {
      ...common,
      filter: streamlines,
      options: { ...options, fieldsToPass: ['linear'] },
      check(output) {
        expect([output.cellCount, output.pointCount]).toEqual([1, 13]);
        [...output.points].forEach((point, n) => {
          expectNear(point, swirled(seed, 0.05 * n));
          expect(valuesOf(output, 'linear')[n]).toBeCloseTo(dot(SLOPE, point), 5);
        });
      },
    },
    {
      ...common,
      on: (kind) => common.on(kind) && /uniform|tetrahedra|triangles/.test(kind.name),
      filter: advectParticles,
      options,
      check(output) {
        expectNear(output.points.get(0), swirled(seed, 0.6));
        const { success, tookSteps, outOfSteps, leftDomain } = FlowStatus;
        expect(valuesOf(output, 'status')).toEqual([success | tookSteps | outOfSteps, leftDomain]);
      },
    },
  ];
});

export default [
  {
    filter: probe,
    options: { points: [1.3, 0.45, 0.8, 1.3, 0.45, 0, 1.3, 0, 0, 9, 0, 0] },
    check(output, input, { dimension, name }) {
      expectLinear(output);
      const [solid, flat, line, outside] = valuesOf(output, 'valid');
      expect([solid, outside]).toEqual([name === 'extruded' ? solid : Number(dimension === 3), 0]);
      if (name !== 'extruded')
        expect([flat, line]).toEqual([Number(dimension > 1), Number(dimension > 0)]);
      expect(output.field('mass').association).toBe('point');
    },
  },
  {
    filter: probeLine,
    options: { from: [-1.1, 0.3, 0], to: [4.9, 2.4, 0], samples: 7, fieldsToPass: ['linear'] },
    on: isBox,
    check(output) {
      expectLinear(output);
      expect(valuesOf(output, 'valid')).toEqual([0, 0, 1, 1, 1, 1, 0]);
    },
  },
  {
    filter: probeGrid,
    options: { dimensions: [4, 5, 3], fieldsToPass: ['linear'] },
    on: (kind) => isBox(kind) || kind.dimension === 1,
    check(output, input, { dimension }) {
      expectLinear(output);
      expect(valuesOf(output, 'valid')).toEqual(Array([4, 20, 60][dimension - 1]).fill(1));
    },
  },
  ...tracing,
  {
    filter: ftle,
    options: {
      field: 'swirl',
      duration: 0.4,
      step: 0.05,
      dimensions: [3, 3, 3],
      box: [2, 2.5, 0.5, 1, 0.5, 1],
    },
    on: ({ name }) => /(uniform|rectilinear) 3-D|tetrahedra/.test(name),
    check(output) {
      for (const exponent of valuesOf(output, 'FTLE')) expect(exponent).toBeCloseTo(0.5, 4);
    },
  },
];
