import { boundsOf } from '@meshwright/dataset';
import { needPython, runPython } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { oscillator, tangle, vortex, wavelet } from '../src/index.js';

const valuesOf = (data, name) => [...data.requireField(name, 'point').values];

test('the wavelet is VTK’s, to the last bits of a float32', async (context) => {
  const settings = {
    WholeExtent: [-3, 9, 2, 6, 1, 1],
    Center: [1, 2.5, -1],
    Maximum: 100,
    StandardDeviation: 0.3,
    XFreq: 5,
    YFreq: 6,
    ZFreq: 7,
    XMag: 1,
    YMag: 2,
    ZMag: 3,
  };
  const script = new URL('wavelet.py', import.meta.url).pathname;
  const expected = runPython(needPython(context, 'vtkmodules'), script, JSON.stringify(settings));
  const ours = [
    await wavelet(),
    await wavelet({
      extent: settings.WholeExtent,
      center: settings.Center,
      maximum: 100,
      standardDeviation: 0.3,
      frequency: [5, 6, 7],
      amplitude: [1, 2, 3],
    }),
  ];
  ours.forEach((data, n) => {
    expect(boundsOf(data).flatMap(({ min, max }) => [min, max])).toEqual(expected[n].bounds);
    expect(valuesOf(data, 'RTData')).toEqual(expected[n].values.map((x) => expect.closeTo(x, 4)));
  });
});

test('the tangle has its values at the corners, the middle and between', async () => {
  const values = valuesOf(await tangle({ dimensions: [7, 3, 3] }), 'tangle');
  // Each axis adds u⁴ − 5u²: 36 at ±3, −4 at ±2 and ±1, and 0 at 0.
  const expected = (sum) => expect.closeTo(0.5 + (11.8 + sum) / 5, 5);
  expect([values[0], values.at(-1)]).toEqual([108, 108].map(expected));
  expect(values.slice(28, 35)).toEqual([36, -4, -4, 0, -4, -4, 36].map(expected));
});

test.for([
  ['periodic', Math.cos(1)],
  ['damped', Math.exp(-0.6) * Math.cos(0.8)],
  ['decaying', Math.sin(1)],
])('a %s oscillation is a bell of the right height', async ([kind, height]) => {
  const oscillations = [{ kind, center: [0, 0, 0.5], radius: 0.5, omega: 4, zeta: 0.6 }];
  const data = await oscillator({ dimensions: [3, 2], time: 0.25, oscillations });
  expect(data.metadata.time).toBe(0.25);
  expect(valuesOf(data, 'oscillating').slice(0, 3)).toEqual(
    [0, -0.5, -2].map((x) => expect.closeTo(height * Math.exp(x), 6)),
  );
});

test('the vortex goes round the z axis with the speed of Lamb and Oseen', async () => {
  const data = await vortex({ dimensions: [41, 5, 2], circulation: 3, radius: 0.6, rise: 0.25 });
  valuesOf(data, 'velocity').forEach((velocity, n) => {
    const [x, y] = data.points.get(n);
    const squared = x * x + y * y;
    const turning = squared > 0 ? (-3 * Math.expm1(-squared / 0.36)) / (2 * Math.PI * squared) : 0;
    expect(velocity).toEqual([-y * turning, x * turning, 0.25].map((v) => expect.closeTo(v, 6)));
  });
});

test('a bad option is named', async () => {
  await expect(tangle({ dimensions: 2.5 })).rejects.toThrow('"dimensions" of tangle');
  await expect(wavelet({ extent: [1, 0, 0, 1, 0, 1] })).rejects.toThrow('rising pairs');
  await expect(vortex({ radius: 0 })).rejects.toThrow('"radius" of vortex must be more than 0');
  await expect(oscillator({ time: NaN })).rejects.toThrow('"time" of oscillator');
});
